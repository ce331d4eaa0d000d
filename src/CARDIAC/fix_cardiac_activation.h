// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/activation,FixCardiacActivation);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_ACTIVATION_H
#define LMP_FIX_CARDIAC_ACTIVATION_H

#include "bridge/per_atom_fix.h"

namespace LAMMPS_NS {

class FixCardiacActivation : public CardiacAtomFix {
 public:
  FixCardiacActivation(LAMMPS *lmp, int narg, char **arg);

  void contribute(Cardiac::Plan &plan) override;

 private:
  static constexpr double REFRACTORY_MS = 100.0;
  double refractory, threshold = -40.0;    // mV
};

}    // namespace LAMMPS_NS

#endif
#endif
