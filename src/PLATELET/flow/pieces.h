// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The data sets that together are a flow at one time, with each of its cells once.

#ifndef LMP_PLATELET_PIECES_H
#define LMP_PLATELET_PIECES_H

#include "flow/piece.h"

namespace Platelet {

constexpr int MOST_CELLS = 4'000'000;

[[noreturn]] void refuse_size(const std::string &path);

inline bool is_linear_solid(int type)
{
  return (type >= VTK_TETRA && type <= VTK_HEXAGONAL_PRISM) || type == VTK_CONVEX_POINT_SET;
}

// Opens multiblock files into their blocks. Leaves out pieces of a lower dimension than others,
// which are patches of the boundary.
std::vector<Piece> open_pieces(const std::vector<std::string> &files);

}    // namespace Platelet

#endif
