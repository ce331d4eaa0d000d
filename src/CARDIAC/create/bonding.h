// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The work of create_contacts, across ranks and periodic boundaries.

#ifndef LMP_CARDIAC_BONDING_H
#define LMP_CARDIAC_BONDING_H

#include "engine/surroundings.h"

namespace Cardiac {

// Collective: bonds the cells of a group. Contacts that exist keep their history. Cells rest where
// they are first bonded, and pieces where they are joined. Returns whether cells that were bonded
// already have gained bonds with each other.
bool bond(const Communicator &ranks, std::vector<Cell> &cells, int group, double gap,
          const Box &box);

// What holds a group together.
struct Census {
  std::int64_t cells = 0, contacts = 0, junctions = 0, end_to_end = 0;
  std::int64_t islands = 0;
  std::int64_t buried = 0;    // contacts that overlap by more than a radius
  std::int64_t loose = 0;     // cells that only the gap joins, not a mesh
};

// Collective.
Census census(const Communicator &ranks, std::vector<Cell> &cells, int group);

}    // namespace Cardiac

#endif
