// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// In a material, the tissue sets a sarcomere's length, and the filaments answer with a tension.
// This works on the states of the CellStep kernel from outside, so it serves imported models as
// they are.

#ifndef LMP_CARDIAC_SARCOMERE_KERNEL_H
#define LMP_CARDIAC_SARCOMERE_KERNEL_H

#include "engine/material/continuum_kernels.h"
#include "model/cell_step.h"

namespace Cardiac {

template <class Filament> struct CoupleSarcomeres {
  static constexpr const char *LABEL = "cardiac:sarcomeres";
  static constexpr int STATES = MEMBERS<Filament::template States>;
  static constexpr int CONSTANTS = MEMBERS<Filament::template Constants>;
  // A difference in stretch that no cell step has made, as when a model joins stretched tissue. To
  // make it up in one step would tear the bridges.
  static constexpr double JUMP = 0.002;
  using A = ActiveStress;
  enum Moment { AT_START, BEFORE_STEP, AFTER_STEP, AT_PEAK };

  CellStep cells;
  int state_count, first_state, first_constant;
  Writing active;    // from the first of these cells
  double kpa;
  Moment moment;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    T constants[CONSTANTS], states[STATES];
    for (int i = 0; i < CONSTANTS; ++i) constants[i] = T(cells.shared[first_constant + i]);
    for (int cell = begin; cell < end; cell += Lanes<T>::COUNT) {
      take_own(cell, constants);
      const auto stored = block_rows<T>(cells.states, cell, state_count);
      prefetch_rows<T>(cells.states + Offset(first_state) * BLOCK, cell, state_count, STATES);
      active.prefetch_ahead<T>(A::COLUMNS, cell);
      CARDIAC_UNROLL
      for (int i = 0; i < STATES; ++i) states[i] = stored(first_state + i);
      couple(cell, as<Filament::template States>(states),
             as<Filament::template Constants>(constants));
      // The length, what gives its rate, and Rice's strains.
      for (int i = STATES - 4; i < STATES; ++i) stored.set(first_state + i, states[i]);
    }
  }

 private:
  CARDIAC_INLINE void take_own(int cell, double *constants) const
  {
    cells.take_own<CONSTANTS>(cell, first_constant, constants);
  }
  template <class T> CARDIAC_INLINE void take_own(int cell, T *constants) const
  {
    for (int i = 0; i < cells.own_count; ++i)
      if (const int at = cells.own_constants[i] - first_constant; at >= 0 && at < CONSTANTS)
        constants[at] = Lanes<T>::load(cells.own + blocked(cell, i, cells.own_count));
  }

  template <class States, class Constants>
  CARDIAC_INLINE void couple(int cell, States &s, const Constants &c) const
  {
    using T = decltype(s.SL);
    const T wanted = active.load<T>(A::STRETCH, cell), lag = wanted - Filament::stretch(s, c);
    if (moment == BEFORE_STEP) active.store(A::RATE, cell, lag * (1.0 / cells.dt));
    if (moment == AT_START) s.SL = select(abs(lag) > T(JUMP), wanted / c.per_SL0, s.SL);
    if (moment == BEFORE_STEP || moment == AFTER_STEP)
      Filament::set_rate(s, c, active.load<T>(A::RATE, cell));
    if (moment == BEFORE_STEP) return;
    if (moment == AFTER_STEP) Filament::let_slip(s, c, cells.dt);
    const Bridges<T> pull = moment == AT_PEAK ? Filament::peak_bridges(c) : Filament::bridges(s, c);
    const T scale = kpa * active.load<T>(A::HEEDED, cell);
    active.store(A::TENSION, cell, scale * pull.tension);
    active.store(A::STIFFNESS, cell, scale * pull.stiffness);
    active.store(A::BOUND, cell, scale * pull.bound);
    active.store(A::ANCHOR, cell, moment == AT_PEAK ? wanted : Filament::stretch(s, c));
  }
};

}    // namespace Cardiac

#endif
