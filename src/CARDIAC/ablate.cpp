// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "ablate.h"

#include "bridge/tissue.h"
#include "create/ablation.h"

using namespace LAMMPS_NS;

void Ablate::command(int narg, char **arg)
{
  CardiacTissue &tissue = CardiacTissue::in_box(lmp, "ablate");
  CardiacArgs args(lmp, "ablate", narg, arg);
  CardiacAblation ablation(lmp, args);
  args.checking([&] { ablation.apply(tissue.survey()); });
  CardiacTissue::outdate_plan(lmp);
}
