#include "fix_cardiac_activation.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

FixCardiacActivation::FixCardiacActivation(LAMMPS *lmp, int narg, char **arg) :
    CardiacAtomFix(lmp, narg, arg, DetectBeats::OUTPUTS)
{
  for (CardiacArgs args = arguments(narg, arg); args.more();) {
    args.choice("keyword", {"threshold"});
    detector.threshold = args.voltage("the threshold");
  }
  detector.note = note_key(message("activation ", id, " ", detector.threshold));
  follow_atoms(detector.note, Beats::blank_note());
}

void FixCardiacActivation::contribute(Plan &plan)
{
  warn_if_no_cells();
  keep_note(plan, detector.note, Beats::blank_note());
  plan.detectors.push_back(detector);
}

std::vector<double> FixCardiacActivation::results()
{
  return tissue->engine().beats_of(detector.note)->outputs();
}
