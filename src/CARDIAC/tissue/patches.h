// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Cubes of a large filling, which are packed one by one. They depend on its shape alone.

#ifndef LMP_CARDIAC_PATCHES_H
#define LMP_CARDIAC_PATCHES_H

#include "tissue/fiber_packing.h"

namespace Cardiac {

class PatchGrid {
 public:
  // With about so many cells in each patch.
  PatchGrid(const Bounds &extent, const Clump &shape, bool thick, double cells);

  // The outer ones have no outer faces.
  Bounds patch(std::int64_t index) const;
  // Of the patches that overlap a box.
  std::vector<std::int64_t> indices_in(const Bounds &box) const;

 private:
  Vec3 corner, width, parts;
};

// Where a cell at the edge of a patch has no disc of `beyond` within `widest` radii, single discs
// join it to the nearest.
void close_seams(const Body &model, const Medium &medium, const Bounds &patch, const Packed &beyond,
                 double widest, Packed &own);

}    // namespace Cardiac

#endif
