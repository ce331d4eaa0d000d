// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What the computes of extracellular potentials share.

#ifndef LMP_CARDIAC_LEAD_COMPUTE_H
#define LMP_CARDIAC_LEAD_COMPUTE_H

#include "bridge/forward.h"
#include "compute.h"

#include <array>
#include <memory>

namespace Cardiac {
class Leads;
struct Cell;
}    // namespace Cardiac

namespace LAMMPS_NS {

class CardiacLeadCompute : public Compute {
 public:
  CardiacLeadCompute(LAMMPS *lmp, int narg, char **arg, double conductivity);
  ~CardiacLeadCompute() override;
  void init() override;
  void compute_vector() override;

 protected:
  using Point = std::array<double, 3>;

  // The last step of a constructor.
  void set_size(int count, bool from_tissue);
  // Each lead's field at a cell, in mV for each pA.
  virtual void find_fields(const Cardiac::Cell &cell, double *row) const = 0;
  // Those of points in an unbounded conductor.
  std::vector<double> fields_of(const Cardiac::Cell &cell, const std::vector<Point> &points) const;

  const std::string who;
  double conductivity;    // S/m

 private:
  std::unique_ptr<Cardiac::Leads> leads;
  std::vector<double> potentials;
  bigint made_at_build = 0;
  bool of_tissue = false;
  double um;
};

}    // namespace LAMMPS_NS

#endif
