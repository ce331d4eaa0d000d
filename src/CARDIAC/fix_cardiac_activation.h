#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/activation,FixCardiacActivation);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_ACTIVATION_H
#define LMP_FIX_CARDIAC_ACTIVATION_H

#include "cardiac_atom_fix.h"

namespace LAMMPS_NS {

class FixCardiacActivation : public CardiacAtomFix {
 public:
  FixCardiacActivation(LAMMPS *lmp, int narg, char **arg);

  void contribute(Cardiac::Plan &plan) override;
  Cardiac::NoteKey note() const { return detector.note; }

 private:
  std::vector<double> results() override;

  Cardiac::Plan::Detector detector{groupbit, -40.0, 0.0};
};

}    // namespace LAMMPS_NS

#endif
#endif
