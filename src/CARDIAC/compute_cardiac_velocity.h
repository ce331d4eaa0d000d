// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(cardiac/velocity,ComputeCardiacVelocity);
// clang-format on
#else

#ifndef LMP_COMPUTE_CARDIAC_VELOCITY_H
#define LMP_COMPUTE_CARDIAC_VELOCITY_H

#include "bridge/disc_array.h"
#include "compute.h"

namespace LAMMPS_NS {

class ComputeCardiacVelocity : public Compute {
 public:
  ComputeCardiacVelocity(LAMMPS *lmp, int narg, char **arg);

  void init() override { timing_key(); }
  void compute_peratom() override;
  double memory_usage() override { return shown.bytes(); }

 private:
  Cardiac::FixKey timing_key() const;

  const std::string who;
  std::string fix_id;
  double window;
  CardiacDiscArray shown;
};

}    // namespace LAMMPS_NS

#endif
#endif
