// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/tether,FixCardiacTether);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_TETHER_H
#define LMP_FIX_CARDIAC_TETHER_H

#include "bridge/fix_base.h"

namespace LAMMPS_NS {

class FixCardiacTether : public CardiacFix {
 public:
  FixCardiacTether(LAMMPS *lmp, int narg, char **arg);

  void contribute(Cardiac::Plan &plan) override;

 private:
  double stiffness;
};

}    // namespace LAMMPS_NS

#endif
#endif
