// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create_platelets.h"

#include "bridge/platelet_creation.h"

using namespace LAMMPS_NS;

void CreatePlatelets::command(int narg, char **arg)
{
  PlateletCreation(lmp).run(narg, arg);
}
