// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Cells that share a Membrane, laid out for the CellStep kernel.

#ifndef LMP_CARDIAC_POPULATION_H
#define LMP_CARDIAC_POPULATION_H

#include "engine/backend.h"
#include "model/cell_step.h"
#include "model/membrane.h"

#include <functional>
#include <optional>

namespace Cardiac {

class Population {
 public:
  struct Fault {
    int cell;
    long long step;
    std::string what;
  };

  // A cell's values, as Membrane::value_names lists them.
  using ValuesOf = std::function<double *(int cell)>;

  // It calls taken(cell) once it has no more need of that cell's values. The sarcomeres of
  // `embedded` cells are given their length from outside.
  Population(Backend &backend, const Membrane &membrane, int count, ValuesOf values_of,
             bool embedded, const std::function<void(int cell)> &taken);
  // The values must outlive it.
  Population(Backend &backend, const Membrane &membrane, const std::vector<double *> &values);

  int size() const { return count; }
  // `lanes` is size(), or padded(size()) for the tissue, whose other kernels read whole blocks.
  void advance(const Terminals &terminals, long long step, int lanes);
  // What advance() launches.
  ModelStep step_with(const Terminals &terminals, long long step);
  // For another kernel to change them, as [block][state][lane].
  double *states_out() { return states.out(); }
  int states_each() const { return state_count; }

  // Writes one state of each cell, `stride` apart.
  void read_state(int state, double *out, Offset stride);
  // Copies the states back to the cells' values.
  void write_back();
  bool may_have_fault() { return any_fault.read()[0] != 0; }
  std::optional<Fault> first_fault();

 private:
  void lay_out_constants(bool embedded);
  void take_states(const std::function<void(int cell)> &taken);

  Backend &backend;
  const Membrane &membrane;
  ValuesOf values_of;
  int count, state_count;
  Array<double> states, shared, own, table, limits;
  Array<int> own_constants, any_fault;
  Array<StateFault> faults;
};

}    // namespace Cardiac

#endif
