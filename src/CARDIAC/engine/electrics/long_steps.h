// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Adaptive steps of one Population.
//
// Every voltage takes every cell step, with the junctions' currents of that step, so no charge is
// lost between cells. Only the cell model is evaluated less often: once in a long step, for all
// cells in place. The alert ones, which are near an upstroke, are first copied to blocks of their
// own, where they take ordinary steps. So all lanes are full in both. Long steps begin at multiples
// of their length, and a cell's choice depends on that cell alone.

#ifndef LMP_CARDIAC_LONG_STEPS_H
#define LMP_CARDIAC_LONG_STEPS_H

#include "engine/context.h"
#include "engine/electrics/long_step_kernels.h"
#include "engine/electrics/population.h"

namespace Cardiac {

class LongSteps {
 public:
  // Of the FixData with which a cell goes on in the middle of a long step.
  static FixKey key();

  // `stride` is the number of cell steps in a long one.
  LongSteps(Context &context, int batch, int stride);

  // For each of the batch's cells in turn, with its states' stretch. Returns the stretch it shows.
  double resume(int index, Cell &cell, const std::vector<double> &constants, double stretch);
  // The nth cell step, which ends at the time step `step`.
  void advance(Population &cells, const Terminals &tissue, std::int64_t nth, std::int64_t step);
  // Brings the population's states up to date. Those of a calm cell, but for its voltage, are ahead
  // by the rest of its long step.
  void settle(Population &cells, const double *voltage);
  void write_back(const double *voltage, const double *stretch);

 private:
  // The blocks of the alert cells.
  struct Ward {
    Ward(Memory &memory, int room, int state_count, int own_count);

    int room;
    Array<int> cells;
    Array<double> states, own;
    Array<StateFault> faults;
    Columns terminals;
  };

  double own_slope(const Cell &cell, const std::vector<double> &constants);
  void admit(const CellStep &all);
  void move(const CellStep &all, bool back);
  void step_alert(ModelStep step);
  void step_long(ModelStep step);
  AlertList list() { return {ward->cells.in(), alert_count}; }

  Context &context;
  const Membrane &membrane;
  const CellMap::Range range;
  const int stride, lanes, state_count;
  Columns pace;
  Array<double> table;
  Array<int> firsts, startled;
  std::optional<Ward> ward;
  int alert_count = 0;
  std::vector<double> last_values;    // of the last cell whose slope was worked out
  double last_slope = 0.0;
};

}    // namespace Cardiac

#endif
