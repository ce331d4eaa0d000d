// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The current through gap junctions: eq 27, positive into the cell at the lower voltage; and
// what changes their conductances.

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
  const double *gates;             // a factor for each link; null if none is gated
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
        if (gates) conductance *= L::load(gates + Offset(row) * BLOCK + lane);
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

// Multiplies conductances by the factors that cover them.
struct ScaleConductances {
  static constexpr const char *LABEL = "cardiac:scale_junctions";
  // The rows of a block. Each factor has one, which is 1 in the lanes that it covers.
  enum Row { SCALED, NOMINAL, COVERED };

  double *blocks;
  const double *factors;
  int count;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int i = begin; i < end; i += Lanes<T>::COUNT) {
      const auto row = [&](int n) { return blocks + blocked(i, n, COVERED + count); };
      T conductance = Lanes<T>::load(row(NOMINAL));
      for (int n = 0; n < count; ++n)
        conductance *= select(Lanes<T>::load(row(COVERED + n)) > T(0.0), T(factors[n]), T(1.0));
      Lanes<T>::store(row(SCALED), conductance);
    }
  }
};

// One step of each junction's gate, g -> a + b g, which is exact while the voltage across it stays.
struct AdvanceGates {
  static constexpr const char *LABEL = "cardiac:gate_junctions";
  static constexpr double HIGHEST = 400.0, ROWS_PER_MV = 8.0;
  static constexpr int ROWS = static_cast<int>(HIGHEST * ROWS_PER_MV) + 1;

  RowsView links;
  const double *voltage;
  // Within a row of the table, a and b are each a number plus another times the voltage.
  const double *table;
  const int *law_block;        // of each row of links
  const double *first_rows;    // of each lane's law, in the table
  double *gates;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    using L = Lanes<T>;
    for (int slot = begin; slot < end; slot += L::COUNT) {
      const int lane = slot % BLOCK;
      const T own = L::load(voltage + slot);
      for (int row = links.begin(slot); row < links.end(slot); ++row) {
        const T apart = abs(
            links.source<T>(row, slot).with([&](const auto &load) { return load(voltage); }) - own);
        const T Vj = select(apart < T(HIGHEST), apart, T(HIGHEST));    // also for a NaN
        T terms[4];
        look_up(L::load(first_rows + Offset(law_block[row]) * BLOCK + lane) + Vj * ROWS_PER_MV,
                terms);
        double *gate = gates + Offset(row) * BLOCK + lane;
        L::store(gate, terms[0] + terms[1] * Vj + (terms[2] + terms[3] * Vj) * L::load(gate));
      }
    }
  }

 private:
  template <class T> CARDIAC_INLINE void look_up(const T &at, T *terms) const
  {
    double places[Lanes<T>::COUNT];
    int rows[Lanes<T>::COUNT];
    Lanes<T>::store(places, at);
    for (int lane = 0; lane < Lanes<T>::COUNT; ++lane) rows[lane] = static_cast<int>(places[lane]);
    Lanes<T>::gather_four(table, 4, rows, terms);
  }
};

}    // namespace Cardiac

#endif
