// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/clamp,FixCardiacClamp);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_CLAMP_H
#define LMP_FIX_CARDIAC_CLAMP_H

#include "bridge/fix_base.h"

#include <memory>

namespace Cardiac {
class Clamp;
}

namespace LAMMPS_NS {

class FixCardiacClamp : public CardiacFix {
 public:
  FixCardiacClamp(LAMMPS *lmp, int narg, char **arg);
  ~FixCardiacClamp() override;

  void contribute(Cardiac::Plan &plan) override;
  Cardiac::Words variables_in_steps() const override;
  void begin_step() override;
  double compute_scalar() override;

 private:
  Cardiac::Clamp *part_in(Cardiac::Engine &engine) const;

  const Cardiac::FixKey key;
  std::unique_ptr<CardiacCellValue> command;
  double start = 0.0, stop;
};

}    // namespace LAMMPS_NS

#endif
#endif
