// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The conductance at which a chain of cells conducts at a given speed.

#ifndef LMP_CARDIAC_CHAIN_H
#define LMP_CARDIAC_CHAIN_H

#include "model/membrane.h"

namespace Cardiac {

// In nS, for a speed in cells per ms, found by trial with the membrane's own step and from its
// published state. Parameters that vary by cell are left out. Throws a Failure if no conductance
// will do.
double conductance_for(Membrane membrane, double speed);

// A wave in a chain takes a time T from cell to cell if they are coupled at the rate 1 / cost(T).
// For short hops the cost goes with T^2, as in a continuum, and for long ones more slowly. In any
// network, half the sum over a cell's links of rate times cost is then about 1. Times are in ms.
class HopLaw {
 public:
  // That of diffusion, where a velocity stands for the root of a diffusivity.
  HopLaw() = default;
  // By trial, as above. Only `whole` looks beyond the shortest hops.
  HopLaw(Membrane membrane, bool whole);

  bool is_diffusion() const { return excess.empty(); }
  double cost(double time) const;
  // How much stronger than in a continuum a link must be, in the mean over a wave's directions.
  double boost(double time) const;
  // A continuum's diffusivity over the square of its velocity.
  double diffusion_time() const { return excess.empty() ? 1.0 : excess.front().second; }
  // Beyond it the chain blocks.
  double longest_hop() const { return excess.empty() ? HUGE_VAL : excess.back().first; }

 private:
  std::vector<std::pair<double, double>> excess;    // T and T^2 / cost, rising
};

}    // namespace Cardiac

#endif
