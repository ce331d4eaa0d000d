// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The current through gap junctions: eq 27, positive into the cell at the lower voltage.

#ifndef LMP_CARDIAC_JUNCTION_KERNEL_H
#define LMP_CARDIAC_JUNCTION_KERNEL_H

#include "engine/link_kernels.h"

namespace Cardiac {

struct JunctionCurrents {
  static constexpr const char *LABEL = "cardiac:junction";

  RowsView links;
  const int *conductance_block;    // of each row
  const double *conductances;      // nS
  const double *intact;            // 1 or 0 for each link; null if no bond can break
  const double *voltage;
  double *current, *posted;    // pA
  int own_slots;
  bool adds;    // to `current`, or replaces it

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    using L = Lanes<T>;
    for (int slot = begin; slot < end; slot += L::COUNT) {
      const int lane = slot % BLOCK, first = links.begin(slot);
      const T own = L::load(voltage + slot);
      T sum = adds ? L::load(current + slot) : T(0.0);
      for (int row = first; row < links.end(slot); ++row) {
        T conductance = L::load(conductances + Offset(conductance_block[row]) * BLOCK + lane);
        if (intact) conductance *= L::load(intact + Offset(row) * BLOCK + lane);
        const T other =
            links.source<T>(row, slot).with([&](const auto &load) { return load(voltage); });
        const T inward = conductance * (other - own);
        sum += inward;
        L::store(posted + Offset(row - first) * own_slots + slot, -inward);
      }
      L::store(current + slot, sum);
    }
  }
};

}    // namespace Cardiac

#endif
