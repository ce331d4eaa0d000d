// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The stress along the fibres: each cell's own, or a prescribed one.

#ifndef LMP_CARDIAC_SARCOMERES_H
#define LMP_CARDIAC_SARCOMERES_H

#include "engine/electrics/electrics.h"
#include "engine/material/sarcomere_kernel.h"

namespace Cardiac {

class Sarcomeres {
 public:
  using Moment = CoupleSarcomeres<Land>::Moment;

  explicit Sarcomeres(Engine &engine);

  // Takes up the values of cardiac/tension fixes.
  void prescribe();
  // Needs the column STRETCH.
  void couple(Moment moment);
  bool any() const { return contracting; }

  Columns active;

 private:
  struct Prescribed {
    Array<int> slots;
    const double *value;
    double last;
  };

  template <class Filament> void couple_batch(int batch, Moment moment);

  Engine &engine;
  Electrics *electrics;
  std::vector<Prescribed> prescribed;
  bool contracting = false;
};

}    // namespace Cardiac

#endif
