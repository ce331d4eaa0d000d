// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "set_junctions.h"

#include "bridge/tissue.h"
#include "create/junction_setting.h"

using namespace LAMMPS_NS;

void SetJunctions::command(int narg, char **arg)
{
  const std::string who = "set_junctions";
  CardiacTissue &tissue = CardiacTissue::in_box(lmp, who);
  CardiacArgs args(lmp, who, narg, arg);
  const CardiacJunctionSetting setting(lmp, args);
  args.checking([&] { setting.apply(tissue.survey()); });
  CardiacTissue::outdate_plan(lmp);
}
