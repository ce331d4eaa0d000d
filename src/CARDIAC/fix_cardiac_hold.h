#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/hold,FixCardiacHold);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_HOLD_H
#define LMP_FIX_CARDIAC_HOLD_H

#include "cardiac_fix.h"

namespace LAMMPS_NS {

class FixCardiacHold : public CardiacFix {
 public:
  FixCardiacHold(LAMMPS *lmp, int narg, char **arg);

  void contribute(Cardiac::Plan &plan) override;
  double compute_vector(int component) override;

 private:
  Cardiac::Plan::Hold hold{};
};

}    // namespace LAMMPS_NS

#endif
#endif
