#ifdef PAIR_CLASS
// clang-format off
PairStyle(cardiac/junction,PairCardiacJunction);
// clang-format on
#else

#ifndef LMP_PAIR_CARDIAC_JUNCTION_H
#define LMP_PAIR_CARDIAC_JUNCTION_H

#include "cardiac_pair.h"

namespace LAMMPS_NS {

class PairCardiacJunction : public CardiacPair<Cardiac::JunctionCoefficients> {
 public:
  explicit PairCardiacJunction(LAMMPS *lmp) : CardiacPair(lmp, "cardiac/junction") {}

  void contribute(Cardiac::Plan &plan) override;
  void compute(int eflag, int vflag) override;

 protected:
  Cardiac::JunctionCoefficients read(CardiacArgs &args) override;
};

}    // namespace LAMMPS_NS

#endif
#endif
