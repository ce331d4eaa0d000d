// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/coupling,FixCardiacCoupling);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_COUPLING_H
#define LMP_FIX_CARDIAC_COUPLING_H

#include "bridge/varying_fix.h"

#include <memory>

namespace LAMMPS_NS {

class FixCardiacCoupling : public CardiacVaryingFix {
 public:
  FixCardiacCoupling(LAMMPS *lmp, int narg, char **arg);

 private:
  void add_to(Cardiac::Plan &plan) override;
  void check_values(const std::vector<double> &now) const override;
  void take_values(const std::vector<double> &now) override;

  double most = 1.0;
  std::shared_ptr<double> factor = std::make_shared<double>();
};

}    // namespace LAMMPS_NS

#endif
#endif
