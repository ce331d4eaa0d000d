// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The text of VTK files, mended where the VTK library would misread it as people save it.

#ifndef LMP_CARDIAC_VTK_TEXT_H
#define LMP_CARDIAC_VTK_TEXT_H

#include <optional>
#include <string>

namespace Cardiac {

// Each function throws a Failure that names the file.

// Whether the file is in the legacy format. If not, it is XML.
bool is_legacy_vtk(const std::string &path);

std::string legacy_text(const std::string &path);

// Of an XML file that lists other files.
std::string xml_list_text(const std::string &path);

// Of an XML data set; nothing if the library can read the file as it is.
std::optional<std::string> mended_xml_text(const std::string &path);

}    // namespace Cardiac

#endif
