// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Who is near whom, as far as bonds connect them. Everything here is collective.

#ifndef LMP_CARDIAC_NEIGHBOURHOOD_H
#define LMP_CARDIAC_NEIGHBOURHOOD_H

#include "engine/cell_map.h"
#include "material/site.h"

namespace Cardiac {

using Neighbours = std::vector<SiteRecord::Neighbour>;    // sorted

// A map with the own slots of another, and a ghost for each foreign cell in the lists. It has no
// periodic images: those have the displacement of their cell.
CellMap map_with(const CellMap &own, const std::vector<Neighbours> &lists);

// Adds to each own slot's list the cells that list it.
void make_mutual(const CellMap &own, std::vector<Neighbours> &lists);

class Neighbourhood {
 public:
  explicit Neighbourhood(const CellMap &own);

  const Neighbours &bonded(int slot) const { return lists[slot]; }
  // Those, and the cells that are bonded to them. Not collective.
  Neighbours within_two_bonds(int slot) const;
  CellMap map_within_two_bonds() const;

 private:
  std::vector<Neighbours> lists;    // of own slots, then of the ghosts of `map`
  CellMap map;
};

}    // namespace Cardiac

#endif
