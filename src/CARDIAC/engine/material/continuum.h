// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The force of a tissue that follows a hyperelastic law. It is worked out once, when the cells have
// moved, so that readers only copy it.

#ifndef LMP_CARDIAC_CONTINUUM_H
#define LMP_CARDIAC_CONTINUUM_H

#include "engine/material/cavities.h"
#include "engine/material/sarcomeres.h"
#include "engine/mechanics/bodies.h"

namespace Cardiac {

class Continuum : public Force {
 public:
  explicit Continuum(Engine &engine);

  void follow_motion(std::int64_t step) override;
  void before_cell_step() override { sarcomeres.couple(Sarcomeres::Moment::BEFORE_STEP); }
  void after_cell_step() override { sarcomeres.couple(Sarcomeres::Moment::AFTER_STEP); }
  void add_loads(Columns &load, double dt) override;
  std::vector<StepLimit> step_limits() override;
  std::optional<Fault> first_fault(std::int64_t step) override;

  void take_loads() override { evaluate(evaluated_at, 0.0); }

  // An own cell as it is now.
  struct Local {
    Matrix gradient;     // F, from the cell's frame; a wall's third column is its unit normal
    Matrix from_rest;    // what has become of a vector at rest
    Symmetric<double> stress;    // second Piola's
    double volume, energy;       // the first without load
    bool wall;

    // With a wall's change of thickness.
    Matrix whole_gradient() const
    {
      return {gradient.f, gradient.s, gradient.n * (wall ? 1.0 / gradient.determinant() : 1.0)};
    }
  };
  Local local(int slot);

 private:
  // A trial changes no record of a fault.
  void deform(std::optional<std::int64_t> step, double stretch = 1.0);
  void transmit(const LiningLoads &linings, double stretch = 1.0);
  void evaluate(std::int64_t step, double dt);
  BaseStretch base_for(double trial) const;
  void displace();
  void shape_cells();
  double quickest(int field, double stretch, int sweeps);
  double longest_step(double stretch);
  double longest_step_ahead();

  Engine &engine;
  Bodies &bodies;
  Stencils stencils;
  Sarcomeres sarcomeres;
  Cavities cavities;
  Array<double> motion, shape, stress, state;
  Columns force;
  Array<Inversion> inversion;
  std::int64_t evaluated_at, limited_at = 0;
  double limit = 0.0, limit_ahead = 0.0;
};

}    // namespace Cardiac

#endif
