// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(read_field,ReadField);
// clang-format on
#else

#ifndef LMP_READ_FIELD_H
#define LMP_READ_FIELD_H

#include "command.h"

namespace LAMMPS_NS {

class ReadField : public Command {
 public:
  explicit ReadField(LAMMPS *lmp) : Command(lmp) {}
  void command(int narg, char **arg) override;
};

}    // namespace LAMMPS_NS

#endif
#endif
