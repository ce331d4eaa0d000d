// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_peak.h"

#include "common/arguments.h"
#include "engine/measures/peak_voltage.h"

using namespace LAMMPS_NS;
using Cardiac::PeakVoltage;

FixCardiacPeak::FixCardiacPeak(LAMMPS *lmp, int narg, char **arg) :
    CardiacAtomFix(lmp, narg, arg, PeakVoltage::SIZE)
{
  arguments(narg, arg).finish();
  keep_for_each_cell(Cardiac::message("peak ", id), {-200.0, 0.0});
}

void FixCardiacPeak::contribute(Cardiac::Plan &plan)
{
  CardiacAtomFix::contribute(plan);
  plan.add<PeakVoltage>("fix cardiac/peak", key());
}
