// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The lining of one cavity: its volume, and the forces of its pressure.

#ifndef LMP_CARDIAC_LINING_H
#define LMP_CARDIAC_LINING_H

#include "engine/material/lining_kernels.h"
#include "engine/material/stencils.h"
#include "material/lining_plan.h"

namespace Cardiac {

// Everything is collective.
class Lining {
 public:
  Lining(Context &context, const Plan::Cavity &cavity, Stencils &stencils);

  // Also works out the areas that load() and ease() need. Each hole gets a fan of triangles.
  double measure(const double *shape);
  LiningLoad load(double pressure) { return {areas.in(), offset.in(), pressure}; }
  // The sum of the squares of the corners' areas, each over its cell's mass.
  double ease();

  const Plan::Cavity &cavity;

 private:
  using Corners = std::vector<LiningCorner>;    // of each own slot
  Lining(Context &context, const Plan::Cavity &cavity, Stencils &stencils, const Corners &kept);

  int slot_of(CellId id) const;
  void lay_out(int slot, const LiningCorner &corner, const Matrix &unloaded_from);
  double add_caps(double open_volume);

  Context &context;
  Columns &rest;
  CellMap map;
  Halo halo;
  LinkRows fans;
  Columns offset, areas;
  Array<double> corners;
  int holes = 0;
  double missing_volume = 0.0;

  // The ends of rim edges on this rank. Their corners and those of the other ends go to the host.
  std::vector<LiningCorner::RimEdge> rim;
  Array<int> rim_ends, rim_slots, first_rims, next_rims;
  Array<double> rim_corners, rim_areas;
};

}    // namespace Cardiac

#endif
