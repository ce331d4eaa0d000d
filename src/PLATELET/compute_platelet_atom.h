// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(platelet/atom,ComputePlateletAtom);
// clang-format on
#else

#ifndef LMP_COMPUTE_PLATELET_ATOM_H
#define LMP_COMPUTE_PLATELET_ATOM_H

#include "compute.h"

namespace Platelet {
enum class Needs;
struct Observed;
struct Quantity;
}    // namespace Platelet

namespace LAMMPS_NS {

class FixPlateletFlow;

class ComputePlateletAtom : public Compute {
 public:
  ComputePlateletAtom(LAMMPS *lmp, int narg, char **arg);
  ~ComputePlateletAtom() override;

  void init() override;
  void compute_peratom() override;
  double memory_usage() override;

 private:
  void fill_from(FixPlateletFlow &fix);
  void fill(int i, const Platelet::Observed &platelet, bool with_fluid);

  const std::string who;
  std::vector<const Platelet::Quantity *> quantities;
  Platelet::Needs needs;
  int room = 0;
};

}    // namespace LAMMPS_NS

#endif
#endif
