// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// One of the data sets that a flow was stored in.

#ifndef LMP_PLATELET_PIECE_H
#define LMP_PLATELET_PIECE_H

#include "common/vtk_access.h"

#include <vector>

namespace Platelet {

struct Piece {
  std::string path;
  vtkSmartPointer<vtkDataSet> set;
  std::vector<bool> spare;    // for each cell: another piece has it, or it only pads this one
  int dimension = 0;          // the highest of its cells
};

}    // namespace Platelet

#endif
