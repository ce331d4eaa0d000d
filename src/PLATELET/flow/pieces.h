// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The data sets that together are a flow at one time, with each of its cells once.

#ifndef LMP_PLATELET_PIECES_H
#define LMP_PLATELET_PIECES_H

#include "common/vtk_access.h"

#include <vector>

namespace Platelet {

struct Piece {
  std::string path;
  vtkSmartPointer<vtkDataSet> set;
  std::vector<bool> spare;    // for each cell: another piece has it, or it only pads this one
  int dimension = 0;          // the highest of its cells
};

inline bool is_linear_solid(int type)
{
  return (type >= VTK_TETRA && type <= VTK_HEXAGONAL_PRISM) || type == VTK_POLYHEDRON;
}

// Opens multiblock files into their blocks. Leaves out pieces of a lower dimension than others,
// which are patches of the boundary.
std::vector<Piece> open_pieces(const std::vector<std::string> &files);

}    // namespace Platelet

#endif
