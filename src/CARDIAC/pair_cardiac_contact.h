#ifdef PAIR_CLASS
// clang-format off
PairStyle(cardiac/contact,PairCardiacContact);
// clang-format on
#else

#ifndef LMP_PAIR_CARDIAC_CONTACT_H
#define LMP_PAIR_CARDIAC_CONTACT_H

#include "cardiac_pair.h"

namespace LAMMPS_NS {

class PairCardiacContact : public CardiacPair<Cardiac::ContactCoefficients> {
 public:
  explicit PairCardiacContact(LAMMPS *lmp) : CardiacPair(lmp, "cardiac/contact") {}

  void contribute(Cardiac::Plan &plan) override;
  void compute(int eflag, int vflag) override;

 protected:
  Cardiac::ContactCoefficients read(CardiacArgs &args) override;
};

}    // namespace LAMMPS_NS

#endif
#endif
