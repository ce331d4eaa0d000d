// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(cardiac/local,ComputeCardiacLocal);
// clang-format on
#else

#ifndef LMP_COMPUTE_CARDIAC_LOCAL_H
#define LMP_COMPUTE_CARDIAC_LOCAL_H

#include "bridge/forward.h"
#include "compute.h"

namespace LAMMPS_NS {

class ComputeCardiacLocal : public Compute {
 public:
  ComputeCardiacLocal(LAMMPS *lmp, int narg, char **arg);

  void init() override {}
  void setup() override;
  void compute_local() override;
  double memory_usage() override;

 private:
  void list_contacts(CardiacTissue &tissue);
  void list_junctions(Cardiac::Engine &engine);
  void add_row(std::initializer_list<double> quantities);
  bool in_group(const Cardiac::Engine &engine, int a, int b) const;

  const std::string who;
  bool of_contacts;
  std::vector<int> columns;    // the quantity in each
  std::vector<double> values;
  std::vector<double *> rows;
};

}    // namespace LAMMPS_NS

#endif
#endif
