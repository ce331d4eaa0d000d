// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(cardiac/atom,ComputeCardiacAtom);
// clang-format on
#else

#ifndef LMP_COMPUTE_CARDIAC_ATOM_H
#define LMP_COMPUTE_CARDIAC_ATOM_H

#include "bridge/disc_array.h"
#include "compute.h"

namespace LAMMPS_NS {

class ComputeCardiacAtom : public Compute {
 public:
  ComputeCardiacAtom(LAMMPS *lmp, int narg, char **arg);

  void init() override {}
  void setup() override;
  void compute_peratom() override;
  double memory_usage() override { return shown.bytes(); }

 private:
  const std::string who;
  Cardiac::Words names;
  bigint checked_at_build = -1;
  CardiacDiscArray shown;
};

}    // namespace LAMMPS_NS

#endif
#endif
