// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The pulses of one stimulus.

#ifndef LMP_CARDIAC_STIMULUS_H
#define LMP_CARDIAC_STIMULUS_H

#include "engine/cell_numbers.h"
#include "engine/engine.h"

namespace Cardiac {

class Stimulus : public Current {
 public:
  Stimulus(Context &context, Plan::Stimulus settings);

  bool prepare(double time) override;
  void add_currents(Columns &current) override;

  void write_back() override;

  // Whether a cell of this rank has a pulse in the cell step that starts at this time.
  bool is_on(double time) const;

  const Plan::Stimulus source;
  std::optional<CellNumbers> amplitudes;    // if each cell has its own; its fix sets them

 private:
  double share(double delay, double time) const;

  Context &context;
  std::vector<double> delays;    // each of them once
  Array<double> currents;        // for each of those
  Array<int> slots, delay_of;
};

}    // namespace Cardiac

#endif
