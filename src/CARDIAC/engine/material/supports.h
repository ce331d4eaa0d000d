// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Springs and dashpots over the surface of a group's cells.

#ifndef LMP_CARDIAC_SUPPORTS_H
#define LMP_CARDIAC_SUPPORTS_H

#include "engine/material/support_kernels.h"
#include "engine/mechanics/bodies.h"

namespace Cardiac {

struct SupportSettings {
  int group = 0;
  FixKey anchors = 0.0;
  double stiffness = 0.0, damping = 0.0;    // for each unit of area
  bool normal = false;
  std::shared_ptr<Vec3> moved = std::make_shared<Vec3>();    // of the anchors; set for each step
};

class Supports : public Force {
 public:
  Supports(Engine &engine, SupportSettings given);

  // Loads may be asked for after the next step has set its own move.
  void take_loads() final { moved = *settings.moved; }
  void follow_motion(std::int64_t /*step*/) override { take_loads(); }
  void add_loads(Columns &load, double dt) override;
  std::vector<StepLimit> step_limits() override;

 private:
  Engine &engine;
  Bodies &bodies;
  const SupportSettings settings;
  Array<int> slots;
  Array<double> numbers;
  Vec3 moved;
  double area_per_mass = 0.0;    // the largest
};

}    // namespace Cardiac

#endif
