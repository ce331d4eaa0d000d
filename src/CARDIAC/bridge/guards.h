// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The checks that keep a run from going wrong quietly. All are collective, and throw a
// Cardiac::Failure.

#ifndef LMP_CARDIAC_GUARDS_H
#define LMP_CARDIAC_GUARDS_H

#include "bridge/tissue.h"

namespace LAMMPS_NS {

// Names the command that another one needs.
void check_companions(const Cardiac::Plan &plan, CardiacTissue &tissue);

// Refuses a step that is not stable. With `advise`, it also logs the limits and warns.
void check_step(LAMMPS *lmp, Cardiac::Engine &engine, bool advise);

// The same for the forces alone, whose limits change as cells move.
void recheck_step(Cardiac::Engine &engine, double time);

// Warns of what is allowed, but seldom meant.
void warn_of_likely_mistakes(LAMMPS *lmp, Cardiac::Engine &engine);
// `before` is the plan of the previous run, which ended at `last_step`.
void warn_of_broken_cell_step(LAMMPS *lmp, const Cardiac::Plan &before, bigint last_step,
                              const Cardiac::Plan &plan);

// "cell N has left the box ..." if a disc on any rank is beyond a fixed boundary; else empty.
std::string escaped_cell(LAMMPS *lmp, CardiacTissue &tissue);

}    // namespace LAMMPS_NS

#endif
