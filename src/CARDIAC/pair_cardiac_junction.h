// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(cardiac/junction,PairCardiacJunction);
// clang-format on
#else

#ifndef LMP_PAIR_CARDIAC_JUNCTION_H
#define LMP_PAIR_CARDIAC_JUNCTION_H

#include "bridge/pair_base.h"

namespace Cardiac {
struct JunctionCoefficients;
}

namespace LAMMPS_NS {

class PairCardiacJunction : public CardiacPair {
 public:
  explicit PairCardiacJunction(LAMMPS *lmp);
  ~PairCardiacJunction() override;

  void contribute(Cardiac::Plan &plan) override;
  void compute(int eflag, int vflag) override;

 private:
  int read(CardiacArgs &args) override;

  std::vector<Cardiac::JunctionCoefficients> lines;
};

}    // namespace LAMMPS_NS

#endif
#endif
