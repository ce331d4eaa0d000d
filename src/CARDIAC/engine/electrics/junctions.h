// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// One gap junction for each pair of bonded, excitable cells.

#ifndef LMP_CARDIAC_JUNCTIONS_H
#define LMP_CARDIAC_JUNCTIONS_H

#include "engine/electrics/electrics.h"

namespace Cardiac {

class Junctions : public Current {
 public:
  explicit Junctions(Engine &engine);

  bool prepare(double time) override;
  void add_currents(Columns &current) override { launch(current, true); }
  bool set_currents(Columns &current) override;
  std::vector<StepLimit> step_limits() override;

  // In nS; 0 if the pair is not coupled.
  double conductance(int slot, const Link &link) const;
  bool end_to_end(int slot, const Link &link) const;

 private:
  void launch(Columns &current, bool adds);

  Context &context;
  Electrics &electrics;
  SharedBlocks conductances;
  Array<int> conductance_block;
  Columns posted;
};

}    // namespace Cardiac

#endif
