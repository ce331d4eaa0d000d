// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The kernel that advances the cells of one model by one step.

#ifndef LMP_CARDIAC_CELL_STEP_H
#define LMP_CARDIAC_CELL_STEP_H

#include "model/built_in.h"

namespace Cardiac {

// The voltages at which Myocyte::step_rates is tabulated. Linear interpolation between them is
// good to 1e-4, and -40 mV, where the sodium gates jump, is a row.
struct RateGrid {
  static constexpr double LOWEST = -200.0, HIGHEST = 200.0, ROWS_PER_MV = 8.0;
  static constexpr int ROWS = static_cast<int>((HIGHEST - LOWEST) * ROWS_PER_MV) + 2;
};

// In ms. An upstroke lasts about 1 ms; a longer step would stride over it.
constexpr double LONGEST_CELL_STEP = 0.1;

// The first time that a cell's state left its range.
struct StateFault {
  long long step = -1;
  int state = 0;
  double value = 0.0;
};

// What a cell exchanges with the tissue, one value for each cell.
struct Terminals {
  const double *junction_current, *stimulus;    // pA, positive depolarises
  double *voltage, *stretch, *stretch_rate;
  const double *load = nullptr;    // kPa, positive stretches; null if no cell bears one
};

struct CellStep {
  static constexpr const char *LABEL = "cardiac:cell";

  int model;                   // in BuiltInMyocytes
  double *states;              // [block][state][lane]
  const double *shared;        // the constants, as far as all cells agree
  const double *own;           // the others, as [block][constant][lane]
  const int *own_constants;    // which constants those are
  int own_count;
  const double *table;         // null when the rates differ between cells
  const double *low, *high;    // range of each state
  Terminals terminals;
  StateFault *faults;
  int *any_fault;
  double dt;    // ms
  long long step;
  void (*plugin)(const CellStep &, int begin, int end);    // runs it, if the model is not built in

  template <class T, int MODEL = 0> CARDIAC_INLINE void run(int begin, int end) const
  {
    if constexpr (MODEL < std::tuple_size_v<BuiltInMyocytes>) {
      if (model == MODEL)
        run_model<std::tuple_element_t<MODEL, BuiltInMyocytes>, T>(begin, end);
      else
        run<T, MODEL + 1>(begin, end);
    }
  }

  template <class Cell, class T> CARDIAC_INLINE void run_model(int begin, int end) const
  {
    T constants[Cell::CONSTANTS];
    for (int i = 0; i < Cell::CONSTANTS; ++i) constants[i] = T(shared[i]);
    for (int cell = begin; cell < end; cell += Lanes<T>::COUNT) {
      for (int i = 0; i < own_count; ++i)
        constants[own_constants[i]] = Lanes<T>::load(own + blocked(cell, i, own_count));
      advance<Cell>(cell, constants);
    }
  }

  // For a thread that has one cell. No index varies, so that all can stay in registers.
  template <int COUNT> CARDIAC_INLINE void take_own(int cell, int first, double *constants) const
  {
    for (int n = 0; n < own_count; ++n) {
      const double value = own[blocked(cell, n, own_count)];
      CARDIAC_UNROLL
      for (int i = 0; i < COUNT; ++i)
        constants[i] = own_constants[n] == first + i ? value : constants[i];
    }
  }

  template <class Cell, class T>
  CARDIAC_INLINE void find_rates(const T &V, const T *constants, T *rates) const
  {
    if (table) {
      // Written so that a NaN, which the range check reports, reads the first row.
      const T inside =
          select(V > T(RateGrid::LOWEST), min(V, T(RateGrid::HIGHEST)), T(RateGrid::LOWEST));
      Lanes<T>::template interpolate<Cell::RATES>(
          table, (inside - RateGrid::LOWEST) * RateGrid::ROWS_PER_MV, rates);
    } else {
      Cell::step_rates(V, constants, dt, rates);
    }
  }

  template <class Cell, class T> CARDIAC_INLINE void advance(int cell, const T *constants) const
  {
    using L = Lanes<T>;
    double *stored = states + blocked(cell, 0, Cell::STATES);
    T now[Cell::STATES], slopes[Cell::STATES], rates[Cell::RATES], outputs[Cell::OUTPUTS];
    CARDIAC_UNROLL
    for (int i = 0; i < Cell::STATES; ++i) now[i] = L::load(stored + Offset(i) * BLOCK);
    find_rates<Cell>(now[0], constants, rates);
    const T current =
        L::load(terminals.junction_current + cell) + L::load(terminals.stimulus + cell);
    const T load = Cell::CONTRACTS && terminals.load ? L::load(terminals.load + cell) : T(0.0);
    Cell::derivatives(now, constants, rates, current, load, dt, slopes, outputs);

    auto in_range = T(0.0) == T(0.0);
    CARDIAC_UNROLL
    for (int i = 0; i < Cell::STATES; ++i) {
      if (i >= 1 && i <= Cell::GATES) {    // a gate stays between its last value and its target
        now[i] = rates[2 * i - 2] + rates[2 * i - 1] * now[i];
      } else {
        now[i] += dt * slopes[i];
        in_range = in_range && now[i] >= T(low[i]) && now[i] <= T(high[i]);
      }
      L::store(stored + Offset(i) * BLOCK, now[i]);
      prefetch(stored + Offset(2 * Cell::STATES + i) * BLOCK, L::COUNT);
    }
    L::store(terminals.voltage + cell, now[0]);
    prefetch(terminals.voltage + cell + SLOTS_AHEAD, L::COUNT);
    prefetch(terminals.junction_current + cell + SLOTS_AHEAD, L::COUNT);
    prefetch(terminals.stimulus + cell + SLOTS_AHEAD, L::COUNT);
    if constexpr (Cell::CONTRACTS) {
      T stretch, stretch_rate;
      Cell::stretch(now, constants, stretch, stretch_rate);
      prefetch(terminals.stretch + cell + SLOTS_AHEAD, L::COUNT);
      prefetch(terminals.stretch_rate + cell + SLOTS_AHEAD, L::COUNT);
      L::store(terminals.stretch + cell, stretch);
      L::store(terminals.stretch_rate + cell, stretch_rate);
    }
    if (!all(in_range))
      for (int lane = 0; lane < L::COUNT; ++lane) record_fault(cell + lane, Cell::STATES);
  }

 private:
  CARDIAC_INLINE void record_fault(int cell, int state_count) const
  {
    for (int i = 0; i < state_count && faults[cell].step < 0; ++i) {
      const double value = states[blocked(cell, i, state_count)];
      if (value >= low[i] && value <= high[i]) continue;
      faults[cell] = {step, i, value};
      *any_fault = 1;
    }
  }
};

// What back ends launch. A device takes the constants as arguments, so the host needs them too.
struct ModelStep : CellStep {
  const double *shared_on_host;
};

}    // namespace Cardiac

#endif
