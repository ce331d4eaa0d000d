// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A hold acts on a cell's middle. Where one layer of cells is held, the tissue beyond their middles
// is in the grip, and bears no load. Without that, the layer would be stiffer and stronger than the
// rest, and a uniform stress would be no equilibrium.

#ifndef LMP_CARDIAC_GRIPS_H
#define LMP_CARDIAC_GRIPS_H

#include "engine/context.h"
#include "material/site.h"

namespace Cardiac {

class Grips {
 public:
  using Axes = std::array<bool, 3>;
  // A neighbour's part in the derivative along each axis.
  struct Reliance {
    int slot;
    Vec3 part;
  };

  // Collective.
  Grips(Context &context, const CellMap &map);

  // Returns the volume of an own cell that bears load.
  double add(int slot, const Matrix &frame, const std::vector<Reliance> &neighbours);

  // Where two held faces meet, the reaction gains what the tissue in the grip would carry.
  void complete_reactions(const double *stress, int rank, Columns &force);

 private:
  Backend &backend;
  const CellMap &map;
  std::vector<Axes> held;    // of each slot
  Array<int> edge_slots;
  Array<double> edge_numbers;
};

}    // namespace Cardiac

#endif
