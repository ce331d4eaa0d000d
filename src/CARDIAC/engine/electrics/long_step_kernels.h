// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The kernels of LongSteps. Their items are the cells of one Population, or the alert ones of them.

#ifndef LMP_CARDIAC_LONG_STEP_KERNELS_H
#define LMP_CARDIAC_LONG_STEP_KERNELS_H

#include "engine/array.h"
#include "model/cell_step.h"

namespace Cardiac {

// The columns that every cell has.
struct Pace {
  enum Column {
    SLOPE,     // what its own currents do to its voltage, in mV/ms
    ANCHOR,    // its voltage when the last long step began
    ALERT,     // 1 or 0
    PER_CM,
    STRETCH_AHEAD,    // at the time that its states have reached
    COLUMNS
  };
  // In mV/ms. A wave's foot passes the first some 15 mV before the sodium current opens. The second
  // is for a cell that hovers at its threshold, while its neighbours drain it.
  static constexpr double CALM = 1.5, INWARD = 0.3;
  // In mV. A cell that moves so far in the middle of a long step does not wait for its end.
  static constexpr double STARTLING = 2.0;

  // The slope of the voltage that is due to currents from outside.
  template <class T>
  CARDIAC_INLINE static T driven(const Writing &pace, const Terminals &tissue, int cell)
  {
    return (Lanes<T>::load(tissue.junction_current + cell) +
            Lanes<T>::load(tissue.stimulus + cell)) *
           pace.load<T>(PER_CM, cell);
  }
};

// The columns of the alert cells.
struct AlertTerminals {
  enum Column { CURRENT, NOTHING, LOAD, BEFORE, VOLTAGE, STRETCH, STRETCH_RATE, COLUMNS };
};

// Decides which cells take the next long step.
struct Triage {
  static constexpr const char *LABEL = "cardiac:triage";

  Writing pace;
  Terminals tissue;
  double span;    // of a long step, in ms

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int cell = begin; cell < end; cell += Lanes<T>::COUNT) {
      const T V = Lanes<T>::load(tissue.voltage + cell), slope = pace.load<T>(Pace::SLOPE, cell);
      const auto alert = abs(slope + Pace::driven<T>(pace, tissue, cell)) > T(Pace::CALM) ||
                         abs(V - pace.load<T>(Pace::ANCHOR, cell)) > T(Pace::CALM * span) ||
                         slope > T(Pace::INWARD);
      pace.store(Pace::ALERT, cell, select(alert, T(1.0), T(0.0)));
      pace.store(Pace::ANCHOR, cell, V);
    }
  }
};

// An item is a run of cells. It counts the alert ones or, given where its part begins, lists them.
struct ListAlert {
  static constexpr const char *LABEL = "cardiac:list_alert";
  static constexpr int RUN = 256;

  const double *alert;
  int cells;
  int *firsts;    // the counts go here
  int *list;      // null to count

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int item = begin; item < end; ++item) {
      const int last = cells < (item + 1) * RUN ? cells : (item + 1) * RUN;
      if (!list) {
        T sum(0.0);
        for (int cell = item * RUN; cell < last; cell += Lanes<T>::COUNT)
          sum += Lanes<T>::load(alert + cell);
        firsts[item] = total(sum);
      } else {
        for (int cell = item * RUN, at = firsts[item]; at < firsts[item + 1]; ++cell)
          if (alert[cell] > 0.0) list[at++] = cell;
      }
    }
  }

 private:
  template <class T> CARDIAC_INLINE static int total(const T &sum)
  {
    double lanes[Lanes<T>::COUNT], all = 0.0;
    Lanes<T>::store(lanes, sum);
    for (const double lane : lanes) all += lane;
    return static_cast<int>(all);
  }
};

struct AlertList {
  const int *cells;
  int count;

  // Lanes past the last repeat it.
  CARDIAC_INLINE int operator[](int lane) const { return cells[lane < count ? lane : count - 1]; }
};

// Copies the alert cells to blocks of their own, or back.
struct MoveAlert {
  static constexpr const char *LABEL = "cardiac:move_alert";

  AlertList list;
  CellStep all;
  double *states, *own;
  StateFault *faults;
  int state_count;
  bool back;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int lane = begin; lane < end; ++lane) {
      const int cell = list[lane];
      double *home = all.states + blocked(cell, 0, state_count);
      double *away = states + blocked(lane, 0, state_count);
      for (Offset i = 0; i < state_count; ++i)
        (back ? home : away)[i * BLOCK] = (back ? away : home)[i * BLOCK];
      (back ? all.faults[cell] : faults[lane]) = back ? faults[lane] : all.faults[cell];
      for (int i = 0; i < all.own_count && !back; ++i)
        own[blocked(lane, i, all.own_count)] = all.own[blocked(cell, i, all.own_count)];
    }
  }
};

// Gives the alert cells what they need for a step.
struct FeedAlert {
  static constexpr const char *LABEL = "cardiac:feed_alert";

  AlertList list;
  Terminals tissue;
  Writing alert;
  double *states;
  int state_count;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    using A = AlertTerminals;
    for (int lane = begin; lane < end; ++lane) {
      const int cell = list[lane];
      alert[A::BEFORE][lane] = states[blocked(lane, 0, state_count)] = tissue.voltage[cell];
      alert[A::CURRENT][lane] = tissue.junction_current[cell] + tissue.stimulus[cell];
      if (tissue.load) alert[A::LOAD][lane] = tissue.load[cell];
    }
  }
};

// One step of every cell's voltage and length, with the slopes that its long step gave.
struct Coast {
  static constexpr const char *LABEL = "cardiac:coast";

  Writing pace;
  Terminals tissue;
  double dt, remaining;    // ms; of the long step, after this one
  bool begins;             // the long step has just left its last voltage in the column of slopes
  bool contracts;
  int *startled;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    using L = Lanes<T>;
    for (int cell = begin; cell < end; cell += L::COUNT) {
      const T driven = Pace::driven<T>(pace, tissue, cell), before = L::load(tissue.voltage + cell);
      T slope = pace.load<T>(Pace::SLOPE, cell);
      if (begins) {
        slope = (slope - before) * (1.0 / (dt + remaining)) - driven;
        pace.store(Pace::SLOPE, cell, slope);
      }
      const T V = before + dt * (slope + driven);
      L::store(tissue.voltage + cell, V);
      const auto far = abs(V - pace.load<T>(Pace::ANCHOR, cell)) > T(Pace::STARTLING);
      if (remaining > 0.0 && any(far)) startle<T>(cell, far);
      if (contracts)
        L::store(tissue.stretch + cell, pace.load<T>(Pace::STRETCH_AHEAD, cell) -
                                            remaining * L::load(tissue.stretch_rate + cell));
    }
  }

 private:
  template <class T, class Mask> CARDIAC_INLINE void startle(int cell, const Mask &far) const
  {
    const T alert = pace.load<T>(Pace::ALERT, cell);
    if (!any(far && alert == T(0.0))) return;
    pace.store(Pace::ALERT, cell, select(far, T(1.0), alert));
    *startled = 1;
  }
};

// Replaces that with what the alert cells' own step gave.
struct TakeFromAlert {
  static constexpr const char *LABEL = "cardiac:take_alert";

  AlertList list;
  Reading alert;
  Writing pace;
  Terminals tissue;
  double dt;
  bool contracts;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    using A = AlertTerminals;
    for (int lane = begin; lane < end; ++lane) {
      const int cell = list[lane];
      tissue.voltage[cell] = alert[A::VOLTAGE][lane];
      pace[Pace::SLOPE][cell] = (alert[A::VOLTAGE][lane] - alert[A::BEFORE][lane]) * (1.0 / dt) -
                                alert[A::CURRENT][lane] * pace[Pace::PER_CM][cell];
      if (!contracts) continue;
      tissue.stretch[cell] = pace[Pace::STRETCH_AHEAD][cell] = alert[A::STRETCH][lane];
      tissue.stretch_rate[cell] = alert[A::STRETCH_RATE][lane];
    }
  }
};

// Copies the tissue's voltages to the cells' states.
struct StoreVoltage {
  static constexpr const char *LABEL = "cardiac:store_voltage";

  const double *voltage;
  double *states;
  int state_count;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int cell = begin; cell < end; cell += Lanes<T>::COUNT)
      Lanes<T>::store(states + blocked(cell, 0, state_count), Lanes<T>::load(voltage + cell));
  }
};

}    // namespace Cardiac

#endif
