// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Finds the conductances of the pairs of types that were given velocities instead.

#ifndef LMP_CARDIAC_CONDUCTANCE_H
#define LMP_CARDIAC_CONDUCTANCE_H

#include "bridge/tissue.h"

namespace LAMMPS_NS {

// Collective, before the tissue is built. If bonds can break, the cells remember their packing.
// Throws a Cardiac::Failure if there are none.
void fit_junctions(LAMMPS *lmp, Cardiac::Plan &plan, CardiacTissue &tissue);

}    // namespace LAMMPS_NS

#endif
