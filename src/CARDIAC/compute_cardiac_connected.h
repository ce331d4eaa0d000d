// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(cardiac/connected,ComputeCardiacConnected);
// clang-format on
#else

#ifndef LMP_COMPUTE_CARDIAC_CONNECTED_H
#define LMP_COMPUTE_CARDIAC_CONNECTED_H

#include "compute.h"

namespace LAMMPS_NS {

class ComputeCardiacConnected : public Compute {
 public:
  ComputeCardiacConnected(LAMMPS *lmp, int narg, char **arg);
  void init() override {}
  double compute_scalar() override;

 private:
  const std::string who;
  std::string source;    // a group, by name
};

}    // namespace LAMMPS_NS

#endif
#endif
