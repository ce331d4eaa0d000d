// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A spring from the middle of each cell of a group to its place at rest.

#ifndef LMP_CARDIAC_TETHER_H
#define LMP_CARDIAC_TETHER_H

#include "engine/mechanics/bodies.h"

namespace Cardiac {

class Tether : public Force {
 public:
  Tether(Engine &engine, int group, double stiffness) :
      engine(engine), bodies(*engine.find<Bodies>()), group(group), stiffness(stiffness)
  {
  }

  void add_loads(Columns &load, double /*dt*/) override
  {
    const Reading position = bodies.pose.read();
    const Writing force = load.write();
    engine.map.for_each_cell([&](int slot, const Cell &cell) {
      for (int i = 0; (cell.groups & group) && i < engine.plan.dimension; ++i)
        force[i][slot] -= stiffness * (position[i][slot] - cell.rest_position[i]);
    });
  }

  // Verlet's step is stable below 2 / omega.
  std::vector<StepLimit> step_limits() override
  {
    double lightest = HUGE_VAL;
    engine.map.for_each_cell([&](int /*slot*/, const Cell &cell) {
      if (cell.groups & group) lightest = min(lightest, cell.body.mass);
    });
    return {{"mechanics", 2.0 * sqrt(engine.map.ranks.least(lightest) / stiffness)}};
  }

 private:
  Engine &engine;
  Bodies &bodies;
  const int group;
  const double stiffness;
};

}    // namespace Cardiac

#endif
