// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// LAMMPS's variables, as the CARDIAC styles use them. All throw a Cardiac::Failure on every rank.

#ifndef LMP_CARDIAC_DECK_VARIABLES_H
#define LMP_CARDIAC_DECK_VARIABLES_H

#include "lammps.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

// The index of a variable of such a style.
int equal_variable(LAMMPS *lmp, const std::string &name);

int atom_or_equal_variable(LAMMPS *lmp, const std::string &name);

// An atom-style or equal-style variable, for each atom of this rank.
std::vector<double> variable_by_atom(LAMMPS *lmp, const std::string &name);

}    // namespace LAMMPS_NS

#endif
