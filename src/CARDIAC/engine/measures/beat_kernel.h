// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Follows each cell's voltage from step to step, and times its action potentials.

#ifndef LMP_CARDIAC_BEAT_KERNEL_H
#define LMP_CARDIAC_BEAT_KERNEL_H

#include "engine/array.h"

namespace Cardiac {

struct DetectBeats {
  static constexpr const char *LABEL = "cardiac:activation";

  // Stored files hold these in this order.
  enum Column {
    ACTIVATION,    // -1 before the first
    APD90,
    APD50,
    CYCLE,
    UPSTROKE,
    BEATS,
    OUTPUTS,
    LAST_VOLTAGE = OUTPUTS,
    LOWEST,    // since the last activation
    REST,      // the lowest before it
    PEAK,
    STEEPEST,    // since the cell was last ready for another beat
    PHASE,
    COLUMNS
  };
  // A cell is ready for another beat once it is halfway back and below the threshold. Without the
  // first, the dome of an action potential would count as a beat if the threshold were high.
  static constexpr double REPOLARISED = 0.0, HALFWAY = 1.0, EXCITED = 2.0;

  Writing record;
  const double *voltage;
  double threshold, time, dt;    // of the cell step that has just ended
  // A cell that its neighbours have drained has a spike but no plateau, and may rise again, or be
  // pulled up, when the wave has found another way. Within this time, that is the same beat.
  double refractory;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const T now = Lanes<T>::load(voltage + slot), before = record.load<T>(LAST_VOLTAGE, slot);
      record.store(LAST_VOLTAGE, slot, now);
      record.store(LOWEST, slot, min(record.load<T>(LOWEST, slot), now));
      record.store(STEEPEST, slot,
                   max(record.load<T>(STEEPEST, slot), (now - before) * (1.0 / dt)));
      const auto rises =
          record.load<T>(PHASE, slot) < T(EXCITED) && before < T(threshold) && now >= T(threshold);
      if (any(rises)) activate(slot, rises, before, now);
      if (any(record.load<T>(PHASE, slot) > T(REPOLARISED))) repolarise(slot, before, now);
    }
  }

 private:
  template <class Mask, class T>
  CARDIAC_INLINE void set(int column, int slot, const Mask &where, const T &value) const
  {
    record.store(column, slot, select(where, value, record.load<T>(column, slot)));
  }

  template <class T> CARDIAC_INLINE T when(const T &level, const T &before, const T &now) const
  {
    return time - dt * (now - level) / (now - before);
  }

  template <class Mask, class T>
  CARDIAC_INLINE void activate(int slot, const Mask &crosses, const T &before, const T &now) const
  {
    const T at = when(T(threshold), before, now), beats = record.load<T>(BEATS, slot);
    const T apd = record.load<T>(APD50, slot);
    const auto drained = apd > T(0.0) && (apd < T(0.125 * refractory) ||
                                          now - before < 0.1 * dt * record.load<T>(UPSTROKE, slot));
    const T since = select(drained, at - record.load<T>(ACTIVATION, slot), T(refractory));
    const auto rises = crosses && since >= T(refractory);
    set(STEEPEST, slot, crosses && since < T(refractory),
        max(record.load<T>(STEEPEST, slot), record.load<T>(UPSTROKE, slot)));
    set(CYCLE, slot, rises && beats > T(0.0), at - record.load<T>(ACTIVATION, slot));
    set(ACTIVATION, slot, rises, at);
    set(BEATS, slot, rises, beats + 1.0);
    set(REST, slot, rises, record.load<T>(LOWEST, slot));
    set(LOWEST, slot, rises, now);
    set(PEAK, slot, rises, now);
    set(PHASE, slot, crosses, T(EXCITED));
  }

  template <class T> CARDIAC_INLINE void repolarise(int slot, const T &before, const T &now) const
  {
    const T phase = record.load<T>(PHASE, slot), rest = record.load<T>(REST, slot);
    const auto excited = phase == T(EXCITED);
    const T peak =
        select(excited, max(record.load<T>(PEAK, slot), now), record.load<T>(PEAK, slot));
    record.store(PEAK, slot, peak);
    set(UPSTROKE, slot, excited, record.load<T>(STEEPEST, slot));

    const T half = 0.5 * (rest + peak), tenth = 0.9 * rest + 0.1 * peak;
    const auto halfway = excited && now < half;
    const auto back = phase > T(REPOLARISED) && now < tenth;
    if (!any(halfway) && !any(back)) return;
    const T start = record.load<T>(ACTIVATION, slot);
    set(APD50, slot, halfway, when(half, before, now) - start);
    set(STEEPEST, slot, halfway, T(0.0));
    set(PHASE, slot, halfway, T(HALFWAY));
    set(APD90, slot, back, when(tenth, before, now) - start);
    set(PHASE, slot, back, T(REPOLARISED));
  }
};

}    // namespace Cardiac

#endif
