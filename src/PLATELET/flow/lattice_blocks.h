// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Images that are overlapping blocks of one lattice, as lattice Boltzmann programs write them.

#ifndef LMP_PLATELET_LATTICE_BLOCKS_H
#define LMP_PLATELET_LATTICE_BLOCKS_H

#include "flow/piece.h"

namespace Platelet {

// If the blocks are such, aligns them and marks their spare cells.
void join_lattice_blocks(std::vector<Piece> &blocks);

}    // namespace Platelet

#endif
