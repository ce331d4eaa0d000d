// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create_fibrosis.h"

#include "create/scarring.h"

using namespace LAMMPS_NS;

void CreateFibrosis::command(int narg, char **arg)
{
  CardiacScarring(lmp).run(narg, arg);
}
