// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A train of equal rectangular pulses or of bursts of them, in any unit of time.

#ifndef LMP_CARDIAC_PULSE_TRAIN_H
#define LMP_CARDIAC_PULSE_TRAIN_H

#include <algorithm>
#include <cmath>
#include <iosfwd>
#include <string>
#include <vector>

namespace Cardiac {

struct PulseTrain {
  double start = 0.0, duration = 0.0;
  double period = HUGE_VAL;
  double count = 1.0;    // may be infinite
  // When the pulses of each period begin, in order and at least a duration apart.
  std::vector<double> offsets{0.0};

  double last_start() const
  {
    return start + (count > 1.0 ? (count - 1.0) * period : 0.0) + offsets.back();
  }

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
    const auto next = std::upper_bound(offsets.begin(), offsets.end(), into_last);
    const auto begun = static_cast<double>(next - offsets.begin());
    const double unfinished = begun > 0.0 ? std::max(next[-1] + duration - into_last, 0.0) : 0.0;
    return (earlier * static_cast<double>(offsets.size()) + begun) * duration - unfinished;
  }
};

// Whether one pulse is over, but for rounding, when another begins.
bool far_enough(double earlier, double later, double duration);

// The rising numbers of a text, as the offsets of pulses. Throws a Failure that names the line.
std::vector<double> read_times(std::istream &text, const std::string &file, double duration);

}    // namespace Cardiac

#endif
