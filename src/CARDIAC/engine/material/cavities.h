// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The cavities of a tissue, and the circulations that set their pressures.

#ifndef LMP_CARDIAC_CAVITIES_H
#define LMP_CARDIAC_CAVITIES_H

#include "engine/material/lining.h"

namespace Cardiac {

// Everything is collective.
class Cavities {
 public:
  Cavities(Context &context, Stencils &stencils);

  // After the cells have moved for this long. A circulation follows them; no time changes none.
  LiningLoads press(const double *shape, double dt);

  std::vector<StepLimit> step_limits();

 private:
  struct Chamber {
    Circuit *circuit = nullptr;    // null if the pressure is given
    int index = 0;
  };

  Chamber chamber_of(const Plan::Cavity &cavity) const;
  void circulate(Circuit &circuit, double dt);

  const Plan &plan;
  std::vector<std::unique_ptr<Lining>> linings;
  std::vector<Chamber> chambers;    // of each
};

}    // namespace Cardiac

#endif
