// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// An ideal voltage clamp.

#ifndef LMP_CARDIAC_CLAMP_KERNEL_H
#define LMP_CARDIAC_CLAMP_KERNEL_H

#include "util/lanes.h"

namespace Cardiac {

// Follows the cell step, and takes back what that did to the voltage of the listed slots.
struct HoldVoltage {
  static constexpr const char *LABEL = "cardiac:clamp";

  const int *slots;
  const double *capacitance;    // of each listed slot, in pF
  double *states;               // of the population that starts at `first_slot`
  int first_slot, state_count;
  const double *command;
  double *voltage, *current;    // the second is what would have done the same, in pA
  double dt;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int i = begin; i < end; ++i) {
      const int slot = slots[i];
      current[slot] = capacitance[i] * (command[slot] - voltage[slot]) / dt;
      voltage[slot] = states[blocked(slot - first_slot, 0, state_count)] = command[slot];
    }
  }
};

}    // namespace Cardiac

#endif
