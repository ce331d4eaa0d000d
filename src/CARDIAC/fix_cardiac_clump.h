// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/clump,FixCardiacClump);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_CLUMP_H
#define LMP_FIX_CARDIAC_CLUMP_H

#include "bridge/fix_base.h"

#include <array>

namespace LAMMPS_NS {

class FixCardiacClump : public CardiacFix {
 public:
  FixCardiacClump(LAMMPS *lmp, int narg, char **arg);

  int setmask() override;
  void contribute(Cardiac::Plan &plan) override;
  void post_integrate() override;
  void final_integrate() override;

 private:
  double drag = 0.0, section = 0.0;
  std::array<double, 3> inertia{1.0, 1.0, 1.0};
  bool loaded = false, lean = false;
};

}    // namespace LAMMPS_NS

#endif
#endif
