// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_tether.h"

#include "common/arguments.h"
#include "engine/mechanics/tether.h"

using namespace LAMMPS_NS;

FixCardiacTether::FixCardiacTether(LAMMPS *lmp, int narg, char **arg) : CardiacFix(lmp, narg, arg)
{
  CardiacArgs args = arguments(narg, arg);
  stiffness = args.positive("the stiffness");
  args.finish();
}

void FixCardiacTether::contribute(Cardiac::Plan &plan)
{
  plan.add<Cardiac::Tether>("fix cardiac/tether", groupbit, stiffness);
}
