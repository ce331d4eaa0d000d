// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The cell models of a tissue.

#ifndef LMP_CARDIAC_ELECTRICS_H
#define LMP_CARDIAC_ELECTRICS_H

#include "engine/electrics/long_steps.h"
#include "engine/engine.h"

namespace Cardiac {

class Electrics : public CellModels {
 public:
  enum Length { STRETCH, STRETCH_RATE, LOAD };

  // Until it writes back, cells whose values are all states have none in their records.
  explicit Electrics(Engine &engine);
  ~Electrics() override;

  Columns &currents(Current::Kind kind) override
  {
    return kind == Current::COUPLING ? junction_current : stimulus;
  }
  void advance(std::int64_t step) override;
  std::vector<StepLimit> step_limits() override;
  std::optional<Fault> first_fault(std::int64_t step) override;
  void write_back() override;

  Population &population(int batch) { return populations[batch]; }
  // The same, for reading its states.
  Population &settled(int batch);

  Columns voltage, junction_current, stimulus, length;

 private:
  void add_population(int batch);
  void take_cell(int batch, int index, std::vector<double> &constants);
  void return_states();

  Context &context;
  std::vector<Population> populations;
  std::vector<std::unique_ptr<LongSteps>> long_steps;    // null where all steps are alike
};

}    // namespace Cardiac

#endif
