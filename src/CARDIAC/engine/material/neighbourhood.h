// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Who is near whom in a material. Everything here is collective.

#ifndef LMP_CARDIAC_NEIGHBOURHOOD_H
#define LMP_CARDIAC_NEIGHBOURHOOD_H

#include "engine/surroundings.h"
#include "material/site.h"
#include "util/box_tree.h"

namespace Cardiac {

using Neighbours = std::vector<SiteRecord::Neighbour>;    // sorted

// A map with the own slots of another, and a ghost for each foreign cell in the lists. It has no
// periodic images: those have the displacement of their cell.
CellMap map_with(const CellMap &own, const std::vector<Neighbours> &lists);

// Adds to each own slot's list the cells that list it.
void make_mutual(const CellMap &own, std::vector<Neighbours> &lists);

// The cells at rest. Bonds only say which of them are one piece of tissue: a packing along curved
// fibres has gaps that are too wide for a bond, and those are no cracks in the muscle.
class Neighbourhood {
 public:
  Neighbourhood(const CellMap &own, const Vec3 &period);

  // The cells of its piece that may border on an own slot's territory. Not collective.
  Neighbours around(int slot, bool further) const;

 private:
  std::vector<Candidate> candidates;
  Box box;
  double widest = 0.0;    // radius
  BoxTree<Bounds> tree;

 public:
  const CellMap map;    // with a ghost for each of those

 private:
  std::vector<CellId> gather(const CellMap &own);

  std::vector<CellId> pieces;    // of each slot
};

}    // namespace Cardiac

#endif
