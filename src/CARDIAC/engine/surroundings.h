// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Finds cells across ranks and periodic boundaries: those nearby, and those that bonds connect.

#ifndef LMP_CARDIAC_SURROUNDINGS_H
#define LMP_CARDIAC_SURROUNDINGS_H

#include "engine/cell_map.h"
#include "tissue/contact_search.h"
#include "util/union_find.h"

namespace Cardiac {

struct Box {
  Vec3 low, period;    // the period is 0 along an axis that is not periodic
};

// Its periodic image there.
Candidate into_box(Candidate cell, const Box &box);

// Collective: our cells, and all from any rank that is within `reach` of the space that they take
// up.
std::vector<Candidate> surroundings(const Communicator &ranks, std::vector<Candidate> own,
                                    const Box &box, double reach);

// Collective: for each slot, the lowest ID that the ranks' sets of slots connect it to.
std::vector<CellId> lowest_connected(const CellMap &map, UnionFind &sets);

}    // namespace Cardiac

#endif
