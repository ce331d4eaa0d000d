// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The cell models of a tissue.

#ifndef LMP_CARDIAC_ELECTRICS_H
#define LMP_CARDIAC_ELECTRICS_H

#include "engine/electrics/population.h"
#include "engine/engine.h"

namespace Cardiac {

class Electrics : public CellModels {
 public:
  enum Length { STRETCH, STRETCH_RATE, LOAD };

  explicit Electrics(Context &context);

  Columns &currents(Current::Kind kind) override
  {
    return kind == Current::COUPLING ? junction_current : stimulus;
  }
  void advance(std::int64_t step) override;
  std::vector<StepLimit> step_limits() override;
  std::optional<Fault> first_fault(std::int64_t step) override;
  void write_back() override;

  Population &population(int batch) { return populations[batch]; }

  Columns voltage, junction_current, stimulus, length;

 private:
  void add_population(int batch);

  Context &context;
  std::vector<Population> populations;
};

}    // namespace Cardiac

#endif
