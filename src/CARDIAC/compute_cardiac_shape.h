// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(cardiac/shape,ComputeCardiacShape);
// clang-format on
#else

#ifndef LMP_COMPUTE_CARDIAC_SHAPE_H
#define LMP_COMPUTE_CARDIAC_SHAPE_H

#include "compute.h"

#include <array>
#include <memory>

namespace Cardiac {
class TissueShape;
}

namespace LAMMPS_NS {

class ComputeCardiacShape : public Compute {
 public:
  ComputeCardiacShape(LAMMPS *lmp, int narg, char **arg);
  ~ComputeCardiacShape() override;

  void init() override;
  void compute_vector() override;

 private:
  const std::string who;
  std::unique_ptr<Cardiac::TissueShape> shape;
  bigint chosen_at_build = -1;
  std::array<double, 3> ratios{};
};

}    // namespace LAMMPS_NS

#endif
#endif
