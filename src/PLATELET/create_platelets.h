// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(create_platelets,CreatePlatelets);
// clang-format on
#else

#ifndef LMP_CREATE_PLATELETS_H
#define LMP_CREATE_PLATELETS_H

#include "command.h"

namespace LAMMPS_NS {

class CreatePlatelets : public Command {
 public:
  explicit CreatePlatelets(LAMMPS *lmp) : Command(lmp) {}
  void command(int narg, char **arg) override;
};

}    // namespace LAMMPS_NS

#endif
#endif
