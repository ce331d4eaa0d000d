// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(unload_cells,UnloadCells);
// clang-format on
#else

#ifndef LMP_UNLOAD_CELLS_H
#define LMP_UNLOAD_CELLS_H

#include "command.h"

namespace LAMMPS_NS {

class CardiacTissue;

class UnloadCells : public Command {
 public:
  explicit UnloadCells(LAMMPS *lmp) : Command(lmp) {}
  void command(int narg, char **arg) override;

 private:
  static double mismatch(CardiacTissue &tissue);
  void warn_if_moving(CardiacTissue &tissue, double duration, double tolerance);
  static void step_back(CardiacTissue &tissue, double share);
};

}    // namespace LAMMPS_NS

#endif
#endif
