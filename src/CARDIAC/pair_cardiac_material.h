// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(cardiac/material,PairCardiacMaterial);
// clang-format on
#else

#ifndef LMP_PAIR_CARDIAC_MATERIAL_H
#define LMP_PAIR_CARDIAC_MATERIAL_H

#include "bridge/pair_base.h"

namespace Cardiac {
struct LawValues;
}

namespace LAMMPS_NS {

class PairCardiacMaterial : public CardiacPair {
 public:
  explicit PairCardiacMaterial(LAMMPS *lmp);
  ~PairCardiacMaterial() override;

  void coeff(int narg, char **arg) override;
  double init_one(int i, int j) override;
  void contribute(Cardiac::Plan &plan) override;
  void compute(int eflag, int vflag) override;

 private:
  int read(CardiacArgs &args) override;
  void tally();

  std::vector<Cardiac::LawValues> lines;
};

}    // namespace LAMMPS_NS

#endif
#endif
