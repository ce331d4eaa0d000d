// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The conductance at which a chain of cells conducts at a given speed.

#ifndef LMP_CARDIAC_CHAIN_H
#define LMP_CARDIAC_CHAIN_H

#include "model/membrane.h"

namespace Cardiac {

// In nS, for a speed in cells per ms, found by trial with the membrane's own step and from its
// published state. Parameters that vary by cell are left out. Throws a Failure if no conductance
// will do.
double conductance_for(Membrane membrane, double speed);

}    // namespace Cardiac

#endif
