#include "fix_cardiac_stimulus.h"

using namespace LAMMPS_NS;

FixCardiacStimulus::FixCardiacStimulus(LAMMPS *lmp, int narg, char **arg) :
    CardiacFix(lmp, narg, arg)
{
  CardiacArgs args = arguments(narg, arg);
  Cardiac::PulseTrain &pulses = stimulus.pulses;
  stimulus.group = groupbit;
  stimulus.current = args.number("the current");
  pulses.start = args.non_negative("the start time");
  pulses.duration = args.positive("the duration");
  pulses.count = HUGE_VAL;
  while (args.more()) {
    if (args.choice("keyword", {"period", "count"}) == "period")
      pulses.period = args.positive("the period");
    else
      pulses.count = static_cast<double>(args.integer("count", 1, MAXSMALLINT));
  }
  if (pulses.period < pulses.duration) args.fail("the period is shorter than the duration");
  if (pulses.period < HUGE_VAL) return;
  if (pulses.count > 1.0 && pulses.count < HUGE_VAL) args.fail("count requires period");
  pulses.count = 1.0;
}

void FixCardiacStimulus::contribute(Cardiac::Plan &plan)
{
  warn_if_no_cells();
  plan.stimuli.push_back(stimulus);
}
