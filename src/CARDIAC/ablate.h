// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(ablate,Ablate);
// clang-format on
#else

#ifndef LMP_ABLATE_H
#define LMP_ABLATE_H

#include "command.h"

namespace LAMMPS_NS {

class Ablate : public Command {
 public:
  explicit Ablate(LAMMPS *lmp) : Command(lmp) {}
  void command(int narg, char **arg) override;
};

}    // namespace LAMMPS_NS

#endif
#endif
