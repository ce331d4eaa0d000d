// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Extracellular potentials: what enters a cell from its neighbours leaves through its membrane,
// and a lead reads the sum of those currents, each times its lead field there.

#ifndef LMP_CARDIAC_LEADS_H
#define LMP_CARDIAC_LEADS_H

#include "engine/electrics/junctions.h"

namespace Cardiac {

// It lasts as long as its engine.
class Leads {
 public:
  // Fills a cell's row of lead fields, in mV for each pA.
  using Fields = std::function<void(const Cell &, double *row)>;

  // Collective. Cells that were given a wall, or with `of_tissue` all, have the sources of the
  // tissue's conductivity. The others have their junctions' currents.
  Leads(Engine &engine, int group, bool of_tissue, int count, Fields given);

  // Collective.
  void read(double *potentials);

  // 1 / distance in the mean over the cell's wall, which is taken as at least its radius away.
  static double nearness(const Cell &cell, const Vec3 &apart, double wall);

 private:
  std::vector<double> sources();

  Engine &engine;
  Junctions &junctions;
  const int group, count;
  const Fields fields;
  std::vector<double> shares;    // at [row][lane]
  std::vector<double> kept;      // the fields of all own slots, if no cell moves
};

}    // namespace Cardiac

#endif
