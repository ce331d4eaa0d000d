// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What the user is told of velocities that a packing cannot have, or can have only roughly.

#ifndef LMP_CARDIAC_VELOCITY_LIMITS_H
#define LMP_CARDIAC_VELOCITY_LIMITS_H

#include "engine/plan.h"
#include "lammps.h"

namespace LAMMPS_NS {

// Throws a Cardiac::Failure that names the nearest ratio of the velocities for which `works` is
// true. That gets the velocity across the fibres.
[[noreturn]] void refuse_ratio(const Cardiac::JunctionCoefficients &wanted, int type,
                               const std::function<bool(double)> &works, const std::string &advice);

// `hop` is the time that the wave takes from cell to cell, in ms, and `size` their length, or 0 at
// nodes.
void warn_if_coarse(LAMMPS *lmp, int type, double hop, double size);

}    // namespace LAMMPS_NS

#endif
