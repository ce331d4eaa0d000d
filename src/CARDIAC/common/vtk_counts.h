// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Checks a VTK file's counts against its size before the library reads it. The library believes
// them, and a damaged one would make it fill the machine's memory.

#ifndef LMP_CARDIAC_VTK_COUNTS_H
#define LMP_CARDIAC_VTK_COUNTS_H

#include "common/vtk_text.h"

class vtkXMLDataElement;

namespace Cardiac {

// A grid need not list its points, but the library makes a list for each axis.
constexpr std::size_t LONGEST_GRID_AXIS = 10'000'000;

// Both throw a Failure that names the file and the place. They also refuse a decimal comma, which
// the library would take for the end of an array's last number.
void check_legacy_counts(const VtkText &text);
void check_xml_counts(const VtkText &text, vtkXMLDataElement &root);

// For a file that is no piece of another. The library leaves a part of a grid that no piece covers
// with whatever the memory held.
void check_whole_grid(const VtkText &text, vtkXMLDataElement &root);

// The library frees nested elements by recursion, which could overflow the stack.
void check_nesting(const VtkText &text);

}    // namespace Cardiac

#endif
