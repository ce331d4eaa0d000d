// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(cardiac/contact,PairCardiacContact);
// clang-format on
#else

#ifndef LMP_PAIR_CARDIAC_CONTACT_H
#define LMP_PAIR_CARDIAC_CONTACT_H

#include "bridge/pair_base.h"

namespace Cardiac {
struct ContactCoefficients;
}

namespace LAMMPS_NS {

class PairCardiacContact : public CardiacPair {
 public:
  explicit PairCardiacContact(LAMMPS *lmp);
  ~PairCardiacContact() override;

  void contribute(Cardiac::Plan &plan) override;
  void compute(int eflag, int vflag) override;

 private:
  int read(CardiacArgs &args) override;

  std::vector<Cardiac::ContactCoefficients> lines;
};

}    // namespace LAMMPS_NS

#endif
#endif
