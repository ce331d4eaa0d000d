// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A uniform stress must leave no net force on a cell inside the tissue, and on the others the
// force that their part of the surface bears. In an irregular packing the fitted gradients miss
// that, and the tissue would be too soft. This finds the least change of them that mends it.

#ifndef LMP_CARDIAC_BALANCE_H
#define LMP_CARDIAC_BALANCE_H

#include "engine/material/neighbourhood.h"
#include "material/gradient_fit.h"

namespace Cardiac {

// The cells of a list, seen from a slot. `sites` has one for each slot of the map.
std::vector<Nearby> seen_from(int slot, const Neighbours &list, const CellMap &map,
                              const std::vector<Site> &sites, const Vec3 &period);

// A cell's part of the tissue's surface, as in Territory.
struct Exposure {
  Vec3 area;
  Matrix moment;
};

// Collective: sets each site's multiplier.
void balance_sites(const CellMap &map, std::vector<Site> &sites,
                   const std::vector<Neighbours> &stencils, const std::vector<Exposure> &exposures,
                   const Vec3 &period);

// With the change that the multipliers make. In the cell's frame.
std::vector<Vec3> balanced_weights(const Site &site, const std::vector<Nearby> &stencil,
                                   const GradientFit &fit);

}    // namespace Cardiac

#endif
