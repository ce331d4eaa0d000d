// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(platelet/contact,PairPlateletContact);
// clang-format on
#else

#ifndef LMP_PAIR_PLATELET_CONTACT_H
#define LMP_PAIR_PLATELET_CONTACT_H

#include "common/typed_pair.h"

namespace LAMMPS_NS {

class PairPlateletContact : public CardiacTypedPair {
 public:
  explicit PairPlateletContact(LAMMPS *lmp) : CardiacTypedPair(lmp, "platelet/contact") {}

  void init_style() override;
  double init_one(int i, int j) override;
  void compute(int eflag, int vflag) override;
  void *extract(const char *name, int &dimension) override;

 private:
  int read(CardiacArgs &args) override;

  std::vector<double> stiffnesses;    // of each pair_coeff line
  double reach = 0.0, stiffest = 0.0;
};

}    // namespace LAMMPS_NS

#endif
#endif
