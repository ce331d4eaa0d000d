// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Cells that share a Membrane, laid out for the CellStep kernel.

#ifndef LMP_CARDIAC_POPULATION_H
#define LMP_CARDIAC_POPULATION_H

#include "engine/backend.h"
#include "model/cell_step.h"
#include "model/membrane.h"

#include <optional>

namespace Cardiac {

class Population {
 public:
  struct Fault {
    int cell;
    long long step;
    std::string what;
  };

  // Each cell is given by its values (Membrane::value_names), which must outlive the population.
  // The sarcomeres of `embedded` cells are given their length from outside.
  Population(Backend &backend, const Membrane &membrane, std::vector<double *> values,
             bool embedded = false);

  int size() const { return static_cast<int>(values.size()); }
  // `lanes` is size(), or padded(size()) for the tissue, whose other kernels read whole blocks.
  void advance(const Terminals &terminals, long long step, int lanes);
  // What advance() launches.
  CellStep step_with(const Terminals &terminals, long long step);
  // For another kernel to change them, as [block][state][lane].
  double *states_out() { return states.out(); }
  int states_each() const { return state_count; }

  // Writes one state of each cell, `stride` apart.
  void read_state(int state, double *out, Offset stride);
  // Copies the states back to the cells' values.
  void write_back();
  std::optional<Fault> first_fault();

 private:
  void lay_out_constants(bool embedded);
  const double *values_of_lane(int lane) const { return values[lane < size() ? lane : 0]; }

  Backend &backend;
  const Membrane &membrane;
  std::vector<double *> values;
  int state_count;
  Array<double> states, shared, own, table, limits;
  Array<int> own_constants, any_fault;
  Array<StateFault> faults;
};

}    // namespace Cardiac

#endif
