#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/clump,FixCardiacClump);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_CLUMP_H
#define LMP_FIX_CARDIAC_CLUMP_H

#include "cardiac_fix.h"

namespace LAMMPS_NS {

class FixCardiacClump : public CardiacFix {
 public:
  FixCardiacClump(LAMMPS *lmp, int narg, char **arg);

  int setmask() override;
  void contribute(Cardiac::Plan &plan) override;
  void post_integrate() override;
  void final_integrate() override;

 private:
  Cardiac::Plan::Motion motion{groupbit, 0.0};
};

}    // namespace LAMMPS_NS

#endif
#endif
