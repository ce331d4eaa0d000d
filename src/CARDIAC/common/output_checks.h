// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// LAMMPS's dump vtk and write_data do not look whether their files get written.

#ifndef LMP_CARDIAC_OUTPUT_CHECKS_H
#define LMP_CARDIAC_OUTPUT_CHECKS_H

#include "lammps.h"

#include <cstdio>

namespace LAMMPS_NS::OutputChecks {

// Collective: at the start of a run, and in each step.
void check_vtk_dumps(LAMMPS &lmp);
void check_due_vtk_dumps(LAMMPS &lmp);

// On the rank that writes, after each part of a data file.
void check_data_file(LAMMPS &lmp, FILE *file);

}    // namespace LAMMPS_NS::OutputChecks

#endif
