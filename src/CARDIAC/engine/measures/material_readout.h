// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A cell's strain and stress in a material, by name.

#ifndef LMP_CARDIAC_MATERIAL_READOUT_H
#define LMP_CARDIAC_MATERIAL_READOUT_H

#include "engine/material/continuum.h"

namespace Cardiac {

const Words &material_quantities();

// Of each own slot, for a place in that list.
std::vector<double> read_material(Engine &engine, int quantity);

// The sums of the cells' energy and of their virial, in LAMMPS's order.
std::array<double, 7> energy_and_virial(const Continuum::Local &cell);

}    // namespace Cardiac

#endif
