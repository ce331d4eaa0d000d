// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(cardiac/electrogram,ComputeCardiacElectrogram);
// clang-format on
#else

#ifndef LMP_COMPUTE_CARDIAC_ELECTROGRAM_H
#define LMP_COMPUTE_CARDIAC_ELECTROGRAM_H

#include "bridge/lead_compute.h"

namespace LAMMPS_NS {

class ComputeCardiacElectrogram : public CardiacLeadCompute {
 public:
  ComputeCardiacElectrogram(LAMMPS *lmp, int narg, char **arg);

 private:
  void add_lead(const std::vector<Point> &points);
  void find_fields(const Cardiac::Cell &cell, double *row) const override;

  std::vector<Point> electrodes;
  std::vector<bool> bipolar;    // of each lead; it then has two of those
};

}    // namespace LAMMPS_NS

#endif
#endif
