// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(cardiac/electrogram,ComputeCardiacElectrogram);
// clang-format on
#else

#ifndef LMP_COMPUTE_CARDIAC_ELECTROGRAM_H
#define LMP_COMPUTE_CARDIAC_ELECTROGRAM_H

#include "compute.h"

#include <array>
#include <vector>

namespace LAMMPS_NS {

class ComputeCardiacElectrogram : public Compute {
 public:
  ComputeCardiacElectrogram(LAMMPS *lmp, int narg, char **arg);

  void init() override {}
  void compute_vector() override;

 private:
  const std::string who;
  std::vector<std::array<double, 3>> electrodes;
  double conductivity = 0.7;    // S/m, of blood
  std::vector<double> potentials;
};

}    // namespace LAMMPS_NS

#endif
#endif
