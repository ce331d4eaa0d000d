// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Finds how fast a cell's states limit its step, by differences of the model's own step. So it
// needs no word from the model on which states are stepped implicitly. Rates are in 1/ms.

#ifndef LMP_CARDIAC_RATE_PROBE_H
#define LMP_CARDIAC_RATE_PROBE_H

#include "engine/backend.h"
#include "engine/plan.h"

namespace Cardiac {

class RateProbe {
 public:
  RateProbe(const Model &model, std::vector<double> constants);

  // Raises `stiffness` to what it is in this state. Gates are left out, as no step unsettles them.
  void note(const std::vector<double> &cell_values, Stiffness &stiffness);

 private:
  // The mean slope of a state over a step, and how fast the step damps a change of that state.
  struct Response {
    double slope, rate;
  };
  Response response(int state, double dt);
  double decay_rate(int state, double at_longest);
  double growth_rate(int state);
  // Of three cells, in the last two of which one state is nudged up and down.
  std::vector<double> slopes(int state, double dt);

  const Model &model;
  const std::vector<double> constants;
  const int count;
  std::vector<double> states;
  HostBackend backend;
};

}    // namespace Cardiac

#endif
