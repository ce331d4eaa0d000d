// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The dominant frequency of each cell's voltage, over one window after another.

#ifndef LMP_CARDIAC_FREQUENCIES_H
#define LMP_CARDIAC_FREQUENCIES_H

#include "engine/electrics/electrics.h"
#include "tissue/spectrum.h"

namespace Cardiac {

class Frequencies : public Observer {
 public:
  // A cell's FixData. Stored files rely on this order.
  enum Number { FREQUENCY, SHARE, START, SUMS };

  // Under the next key, the clock as the cell last saw it, and what is added to the step so that
  // samples keep their pace when the clock is reset.
  enum Clock { TIME, STEP, PHASE, CLOCK_SIZE };

  // The window is in the deck's unit of time.
  Frequencies(Engine &engine, FixKey key, const Spectrum &spectrum, double window);

  void in_time_step(const Instant &now) override;
  void write_back() override;

 private:
  void resume();
  double windows_passed(double time) const;
  void end_window();
  std::size_t size() const { return SUMS + spectrum.size(); }

  Engine &engine;
  const FixKey key;
  Spectrum spectrum;
  const double window;
  const std::int64_t sample_interval;
  Instant clock;
  std::int64_t phase = 0;
  double start = 0.0, current_window = 0.0;
};

}    // namespace Cardiac

#endif
