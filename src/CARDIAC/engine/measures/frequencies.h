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

  // The window and its start are in the deck's unit of time.
  Frequencies(Engine &engine, FixKey key, const Spectrum &spectrum, double window, double start);

  void in_time_step(const Instant &now) override;

 private:
  double windows_passed(double time) const;
  void end_window();
  std::size_t size() const { return SUMS + spectrum.size(); }

  Engine &engine;
  const FixKey key;
  Spectrum spectrum;
  const double window;
  double start;
  const std::int64_t sample_interval;
  double current_window;
};

}    // namespace Cardiac

#endif
