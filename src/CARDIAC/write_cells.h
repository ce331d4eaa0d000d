// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(write_cells,WriteCells);
// clang-format on
#else

#ifndef LMP_WRITE_CELLS_H
#define LMP_WRITE_CELLS_H

#include "command.h"

namespace LAMMPS_NS {

class WriteCells : public Command {
 public:
  explicit WriteCells(LAMMPS *lmp) : Command(lmp) {}
  void command(int narg, char **arg) override;
};

}    // namespace LAMMPS_NS

#endif
#endif
