// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/frequency,FixCardiacFrequency);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_FREQUENCY_H
#define LMP_FIX_CARDIAC_FREQUENCY_H

#include "bridge/per_atom_fix.h"

#include <optional>

namespace LAMMPS_NS {

class FixCardiacFrequency : public CardiacAtomFix {
 public:
  FixCardiacFrequency(LAMMPS *lmp, int narg, char **arg);

  void contribute(Cardiac::Plan &plan) override;

 private:
  double window = 0.0;
  double fewest_cycles = 0.0, most_cycles = 0.0;    // the band, in a window
  std::optional<double> start;
};

}    // namespace LAMMPS_NS

#endif
#endif
