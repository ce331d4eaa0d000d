// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The action potentials that one fix cardiac/activation has seen.

#ifndef LMP_CARDIAC_BEATS_H
#define LMP_CARDIAC_BEATS_H

#include "engine/electrics/electrics.h"
#include "engine/measures/beat_kernel.h"

namespace Cardiac {

class Beats : public Observer {
 public:
  // A cell's FixData is a row of DetectBeats's columns, and the time of its last cell step.
  static constexpr int CLOCK = DetectBeats::COLUMNS, SIZE = CLOCK + 1;
  // That of a cell that has not yet been watched.
  static std::vector<double> blank();

  // The threshold is in mV.
  Beats(Engine &engine, FixKey key, int group, double threshold, double refractory);

  void after_cell_step(const Instant &now) override;
  void write_back() override;

  // Collective: the last activation of each slot, ghosts too; NaN if it has had none.
  std::vector<double> activations();

  const FixKey key;

 private:
  void resume(int slot, std::vector<double> numbers, double voltage);

  Engine &engine;
  Electrics &electrics;
  const int group;
  const double threshold, refractory;
  Columns record;
};

}    // namespace Cardiac

#endif
