// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Opens files with the VTK library, whose complaints become our errors.

#ifndef LMP_CARDIAC_VTK_ACCESS_H
#define LMP_CARDIAC_VTK_ACCESS_H

#include "util/text.h"

#include <vtkCellType.h>
#include <vtkDataSet.h>
#include <vtkSmartPointer.h>
#include <vtkXMLDataElement.h>

#include <string>

namespace Cardiac {

// A legacy or XML data set, whatever the file is called. The cells that one piece of a parallel
// file copies from another are kept, and marked DUPLICATECELL. A polyhedron loses its faces,
// and has the type VTK_CONVEX_POINT_SET.
vtkSmartPointer<vtkDataSet> open_data_set(const std::string &path);

vtkSmartPointer<vtkXMLDataElement> open_xml(const std::string &path);

// Empty if the element lacks it.
std::string trimmed_attribute(vtkXMLDataElement &element, const char *name);

Words array_names(vtkDataSet &set);

inline bool is_line_or_point(int type)
{
  return type <= VTK_POLY_LINE || type == VTK_QUADRATIC_EDGE || type == VTK_LAGRANGE_CURVE;
}

// Whether the array vtkGhostType gives a cell one of these bits of vtkDataSetAttributes.
bool is_marked(vtkDataSet &set, vtkIdType cell, int marks);

// Fills `nodes` with the points of a cell, and throws a Failure if the data set lacks one.
void checked_nodes(const std::string &path, vtkDataSet &set, vtkIdType cell, vtkIdList &nodes);

}    // namespace Cardiac

#endif
