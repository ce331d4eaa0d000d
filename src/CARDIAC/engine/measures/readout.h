// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Any quantity of a cell, by name.

#ifndef LMP_CARDIAC_READOUT_H
#define LMP_CARDIAC_READOUT_H

#include "engine/engine.h"

namespace Cardiac {

// The quantities that every cell has, then those of the plan's models.
Words readable_names(const Plan &plan);

std::string why_unreadable(const std::string &name, const Plan &plan);

// Collective: a row for each slot, ghosts too. A cell whose model lacks a name gets 0 for it.
std::vector<double> read_out(Engine &engine, const Words &names);

}    // namespace Cardiac

#endif
