// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "read_cells.h"

#include "create/cell_reading.h"

using namespace LAMMPS_NS;

void ReadCells::command(int narg, char **arg)
{
  CardiacCellReading(lmp).run(narg, arg);
}
