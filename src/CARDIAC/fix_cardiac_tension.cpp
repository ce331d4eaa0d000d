// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_tension.h"

#include "bridge/tissue.h"
#include "common/arguments.h"

using namespace LAMMPS_NS;

FixCardiacTension::FixCardiacTension(LAMMPS *lmp, int narg, char **arg) :
    CardiacVaryingFix(lmp, narg, arg)
{
  CardiacArgs args = arguments(narg, arg);
  read_value(args, "the tension");
  args.finish();
}

void FixCardiacTension::add_to(Cardiac::Plan &plan)
{
  plan.needing_material.push_back(std::string("fix ") + style);
  tissue->ranks.together([&] {
    for (const auto &other : plan.tensions)
      for (const auto &cell : tissue->cells())
        if ((cell.groups & groupbit) && (cell.groups & other.group))
          throw Cardiac::Failure("cell ", cell.id,
                                 " is in the groups of two cardiac/tension fixes");
  });
  plan.tensions.push_back({groupbit, tension});
}
