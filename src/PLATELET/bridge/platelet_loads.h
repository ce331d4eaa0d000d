// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The forces and torques at the end of a run, with which "run pre no" goes on. A command such as
// balance moves atoms without them.

#ifndef LMP_PLATELET_LOADS_H
#define LMP_PLATELET_LOADS_H

#include "pointers.h"

#include <array>
#include <vector>

namespace LAMMPS_NS {

class PlateletLoads : protected Pointers {
 public:
  explicit PlateletLoads(LAMMPS *lmp) : Pointers(lmp) {}

  void remember();
  // Collective. An atom that is new bears no load.
  void restore();

 private:
  struct Load {
    tagint tag;
    std::array<double, 3> force, torque;
  };
  std::vector<Load> loads;
};

}    // namespace LAMMPS_NS

#endif
