// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/support,FixCardiacSupport);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_SUPPORT_H
#define LMP_FIX_CARDIAC_SUPPORT_H

#include "bridge/varying_fix.h"

#include <memory>

namespace Cardiac {
struct SupportSettings;
}

namespace LAMMPS_NS {

class FixCardiacSupport : public CardiacVaryingFix {
 public:
  FixCardiacSupport(LAMMPS *lmp, int narg, char **arg);
  ~FixCardiacSupport() override;

 private:
  void add_to(Cardiac::Plan &plan) override;
  void take_values(const std::vector<double> &now) override;

  std::unique_ptr<Cardiac::SupportSettings> settings;
};

}    // namespace LAMMPS_NS

#endif
#endif
