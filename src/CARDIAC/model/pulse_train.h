// A train of equal rectangular pulses, in any unit of time.

#ifndef LMP_CARDIAC_PULSE_TRAIN_H
#define LMP_CARDIAC_PULSE_TRAIN_H

#include <algorithm>
#include <cmath>

namespace Cardiac {

struct PulseTrain {
  double start = 0.0, duration = 0.0;
  double period = HUGE_VAL;
  double count = 1.0;    // may be infinite

  // The share of the step [time, time + step) that is inside a pulse, so that every pulse delivers
  // its whole charge with any step. Edges within rounding of a step's edge fall on it.
  double share(double time, double step) const
  {
    const double share = (time_on(time + step) - time_on(time)) / step;
    constexpr double ROUNDING = 1e-6;
    return share < ROUNDING ? 0.0 : (share > 1.0 - ROUNDING ? 1.0 : share);
  }

 private:
  double time_on(double until) const
  {
    const double elapsed = std::max(until - start, 0.0);
    const double earlier = std::min(std::floor(elapsed / period), count - 1.0);
    const double into_last = earlier > 0.0 ? elapsed - earlier * period : elapsed;
    return earlier * duration + std::min(into_last, duration);
  }
};

}    // namespace Cardiac

#endif
