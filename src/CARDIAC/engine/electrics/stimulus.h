// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The pulses of one stimulus.

#ifndef LMP_CARDIAC_STIMULUS_H
#define LMP_CARDIAC_STIMULUS_H

#include "engine/engine.h"

namespace Cardiac {

class Stimulus : public Current {
 public:
  Stimulus(Context &context, Plan::Stimulus settings);

  bool prepare(double time) override;
  void add_currents(Columns &current) override;

 private:
  // The cells that have one delay.
  struct Stimulated {
    Array<int> slots;
    double delay;
    double current = 0.0;
  };

  Context &context;
  const Plan::Stimulus source;
  std::vector<Stimulated> stimulated;
};

}    // namespace Cardiac

#endif
