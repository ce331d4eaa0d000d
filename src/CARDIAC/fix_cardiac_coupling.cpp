// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_coupling.h"

#include "bridge/tissue.h"
#include "common/arguments.h"

using namespace LAMMPS_NS;

FixCardiacCoupling::FixCardiacCoupling(LAMMPS *lmp, int narg, char **arg) :
    CardiacVaryingFix(lmp, narg, arg)
{
  CardiacArgs args = arguments(narg, arg);
  read_value(args, "the factor");
  if (variables_in_steps().empty()) most = last_value();
  if (most < 0.0) args.fail("the factor must not be negative");
  if (args.more() && !variables_in_steps().empty()) {
    args.choice("keyword", {"max"});
    most = args.positive("the largest factor");
  }
  args.finish();
}

void FixCardiacCoupling::add_to(Cardiac::Plan &plan)
{
  plan.couplings.push_back({groupbit, most, factor});
}

void FixCardiacCoupling::check_values(const std::vector<double> &now) const
{
  constexpr double ROUNDING = 1e-12;
  if (now[0] < -ROUNDING || now[0] > most + ROUNDING)
    throw Cardiac::Failure("the factor is ", now[0], " at time ", tissue->now().time,
                           ", but must be from 0 to ", most,
                           now[0] > most ? ". Give its largest value with the keyword max" : "");
}

void FixCardiacCoupling::take_values(const std::vector<double> &now)
{
  *factor = std::clamp(now[0], 0.0, most);
}
