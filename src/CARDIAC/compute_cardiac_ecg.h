// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(cardiac/ecg,ComputeCardiacEcg);
// clang-format on
#else

#ifndef LMP_COMPUTE_CARDIAC_ECG_H
#define LMP_COMPUTE_CARDIAC_ECG_H

#include "bridge/lead_compute.h"

namespace Cardiac {
class Locator;
struct Mesh;
}    // namespace Cardiac

namespace LAMMPS_NS {

class ComputeCardiacEcg : public CardiacLeadCompute {
 public:
  ComputeCardiacEcg(LAMMPS *lmp, int narg, char **arg);
  ~ComputeCardiacEcg() override;

 private:
  void read_electrodes(CardiacArgs &args);
  void read_lead_fields(CardiacArgs &args);
  std::vector<double> fields_from_mesh(const Cardiac::Cell &cell) const;
  void find_fields(const Cardiac::Cell &cell, double *row) const override;

  std::vector<Point> electrodes;
  std::unique_ptr<Cardiac::Mesh> mesh;
  std::unique_ptr<Cardiac::Locator> locator;
  std::vector<double> lead_fields;    // of each electrode at each of its points, in ohms
};

}    // namespace LAMMPS_NS

#endif
#endif
