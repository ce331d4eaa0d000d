// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/tension,FixCardiacTension);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_TENSION_H
#define LMP_FIX_CARDIAC_TENSION_H

#include "bridge/varying_fix.h"

#include <memory>

namespace LAMMPS_NS {

class FixCardiacTension : public CardiacVaryingFix {
 public:
  FixCardiacTension(LAMMPS *lmp, int narg, char **arg);

 private:
  void add_to(Cardiac::Plan &plan) override;
  void take_values(const std::vector<double> &now) override { *tension = now[0]; }

  std::shared_ptr<double> tension = std::make_shared<double>();
};

}    // namespace LAMMPS_NS

#endif
#endif
