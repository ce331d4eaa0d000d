// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Cells on their own, outside the tissue and before its run. Times are in ms.

#ifndef LMP_CARDIAC_PACING_H
#define LMP_CARDIAC_PACING_H

#include "engine/plan.h"

namespace Cardiac {

constexpr double PREPACE_LEAD = 0.05;

// Paces each cell for whole periods, with 20 pA/pF for 2 ms from that share of the way into each.
// Equal cells are paced once. Throws a Failure if a state leaves its range.
void prepace(const Membrane &membrane, const std::vector<double *> &cell_values, int beats,
             double period);

// Takes each cell to its own time after one such stimulus, which comes after `wait`. A cell with a
// negative time stays as it is.
struct Phased {
  double *values;
  double time;
};
void advance_to_phases(const Membrane &membrane, std::vector<Phased> cells, double wait);

// The largest rates at which states relax during one beat from the published state. `values`
// gives the cell's variations.
Stiffness stiffness_of(const Membrane &membrane, std::vector<double> values);

}    // namespace Cardiac

#endif
