// Opens files with the VTK library, whose complaints become our errors.

#ifndef LMP_PLATELET_VTK_ACCESS_H
#define LMP_PLATELET_VTK_ACCESS_H

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>
#include <vtkXMLDataElement.h>

#include <string>

namespace Platelet {

// A legacy or XML data set, whatever the file is called.
vtkSmartPointer<vtkDataSet> open_data_set(const std::string &path);

vtkSmartPointer<vtkXMLDataElement> open_xml(const std::string &path);

}    // namespace Platelet

#endif
