// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Holds cells at the voltages that its fix prescribes.

#ifndef LMP_CARDIAC_CLAMP_H
#define LMP_CARDIAC_CLAMP_H

#include "engine/cell_numbers.h"
#include "engine/electrics/electrics.h"

namespace Cardiac {

class Clamp : public Current {
 public:
  Clamp(Engine &engine, const Plan::Clamp &settings);

  bool prepare(double /*time*/) override { return false; }
  void add_currents(Columns & /*current*/) override {}
  void after_cell_step(const Instant &now) override;
  void write_back() override { currents.write_back(); }

  // In the cell step that ends at this time.
  bool is_on(double time) const;

  const Plan::Clamp settings;
  CellNumbers currents;      // pA, in the last cell step
  Array<double> commands;    // mV, for each own slot

 private:
  // The clamped cells of one population.
  struct Held {
    Array<int> slots;
    Array<double> capacitances;
  };

  Context &context;
  Electrics &electrics;
  std::vector<Held> held;
  bool was_on = true;
};

}    // namespace Cardiac

#endif
