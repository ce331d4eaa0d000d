// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(set_junctions,SetJunctions);
// clang-format on
#else

#ifndef LMP_SET_JUNCTIONS_H
#define LMP_SET_JUNCTIONS_H

#include "command.h"

namespace LAMMPS_NS {

class SetJunctions : public Command {
 public:
  explicit SetJunctions(LAMMPS *lmp) : Command(lmp) {}
  void command(int narg, char **arg) override;
};

}    // namespace LAMMPS_NS

#endif
#endif
