#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/frequency,FixCardiacFrequency);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_FREQUENCY_H
#define LMP_FIX_CARDIAC_FREQUENCY_H

#include "cardiac_atom_fix.h"
#include "tissue/spectrum.h"

namespace LAMMPS_NS {

class FixCardiacFrequency : public CardiacAtomFix {
 public:
  FixCardiacFrequency(LAMMPS *lmp, int narg, char **arg);

  void contribute(Cardiac::Plan &plan) override;

 private:
  // A cell's note. Stored files rely on this order.
  enum Note { FREQUENCY, SHARE, START, SUMS };

  void observe() override;
  std::vector<double> results() override;
  double windows_passed() const;
  std::size_t note_size() const { return SUMS + spectrum->size(); }

  double window = 0.0, second = 0.0;
  std::optional<double> start;
  std::optional<Cardiac::Spectrum> spectrum;
  Cardiac::NoteKey key = 0.0;
  bigint sample_interval = 1;
  double current_window = 0.0;
};

}    // namespace LAMMPS_NS

#endif
#endif
