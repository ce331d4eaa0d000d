// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/peak,FixCardiacPeak);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_PEAK_H
#define LMP_FIX_CARDIAC_PEAK_H

#include "bridge/per_atom_fix.h"

namespace LAMMPS_NS {

class FixCardiacPeak : public CardiacAtomFix {
 public:
  FixCardiacPeak(LAMMPS *lmp, int narg, char **arg);

  void contribute(Cardiac::Plan &plan) override;
};

}    // namespace LAMMPS_NS

#endif
#endif
