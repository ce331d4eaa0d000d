// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_activation.h"

#include "common/arguments.h"
#include "engine/measures/beats.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

FixCardiacActivation::FixCardiacActivation(LAMMPS *lmp, int narg, char **arg) :
    CardiacAtomFix(lmp, narg, arg, DetectBeats::OUTPUTS),
    refractory(REFRACTORY_MS * CardiacUnits(lmp, who).ms)
{
  for (CardiacArgs args = arguments(narg, arg); args.more();) {
    if (args.choice("keyword", {"threshold", "refractory"}) == "threshold")
      threshold = args.voltage("the threshold");
    else
      refractory = args.non_negative("the refractory time");
  }
  keep_for_each_cell(message("activation ", id, " ", threshold), Beats::blank());
}

void FixCardiacActivation::contribute(Plan &plan)
{
  CardiacAtomFix::contribute(plan);
  plan.add<Beats>("fix cardiac/activation", key(), groupbit, threshold, refractory);
}
