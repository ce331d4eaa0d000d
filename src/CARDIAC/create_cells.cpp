// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create_cells.h"

#include "create/cell_creation.h"

using namespace LAMMPS_NS;

void CreateCells::command(int narg, char **arg)
{
  CardiacCellCreation(lmp).run(narg, arg);
}
