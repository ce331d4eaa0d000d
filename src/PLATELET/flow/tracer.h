// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// One step of one platelet, wherever it leads: into other cells, along a wall or out of the flow.
//
// A step is the explicit midpoint rule, with both stages in the flow of the step's middle. That is
// of second order like the usual rule, and needs one blend of the snapshots instead of two.

#ifndef LMP_PLATELET_TRACER_H
#define LMP_PLATELET_TRACER_H

#include "flow/flow.h"

namespace Platelet {

enum class Fate { STAYS, LEAVES, OUTSIDE };

struct Arrival {
  Fate fate;
  Pose<double> pose;    // of one that leaves: at the outlet
  int cell;
};

Arrival trace(const Flow &flow, const LoadedBody<double> &body, const Pose<double> &start, int hint,
              double step);

}    // namespace Platelet

#endif
