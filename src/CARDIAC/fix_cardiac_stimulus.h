#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/stimulus,FixCardiacStimulus);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_STIMULUS_H
#define LMP_FIX_CARDIAC_STIMULUS_H

#include "cardiac_fix.h"

namespace LAMMPS_NS {

class FixCardiacStimulus : public CardiacFix {
 public:
  FixCardiacStimulus(LAMMPS *lmp, int narg, char **arg);

  void contribute(Cardiac::Plan &plan) override;

 private:
  Cardiac::Plan::Stimulus stimulus{};
};

}    // namespace LAMMPS_NS

#endif
#endif
