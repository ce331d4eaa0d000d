// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Finds the conductance of each junction that a cell from a mesh has, from velocities.

#ifndef LMP_CARDIAC_MESH_CONDUCTANCE_H
#define LMP_CARDIAC_MESH_CONDUCTANCE_H

#include "bridge/records.h"
#include "engine/plan.h"

namespace LAMMPS_NS {

// Collective, as is `membrane_of`, which gives a type's model or null. Throws a Cardiac::Failure.
void fit_mesh_junctions(LAMMPS *lmp, Cardiac::Plan &plan, CardiacRecords &records,
                        const std::function<const Cardiac::Membrane *(int)> &membrane_of);

// Those of extracellular sources, along and across the fibres, in nS for each length.
std::array<double, 2> source_conductivities(const Cardiac::Plan &plan,
                                            const Cardiac::JunctionCoefficients &wanted,
                                            double diffusion_time);

}    // namespace LAMMPS_NS

#endif
