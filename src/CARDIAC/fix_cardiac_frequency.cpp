// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_frequency.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "engine/measures/frequencies.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double HIGHEST_HZ = 100.0, MOST_CYCLES = 1000.0;

}    // namespace

FixCardiacFrequency::FixCardiacFrequency(LAMMPS *lmp, int narg, char **arg) :
    CardiacAtomFix(lmp, narg, arg, Frequencies::START)
{
  const double second = 1e3 * CardiacUnits(lmp, who).ms;
  CardiacArgs args = arguments(narg, arg);
  window = args.positive("the window");
  double low = 0.0, high = 20.0;
  while (args.more()) {
    if (args.choice("keyword", {"band", "start"}) == "start") {
      start = args.non_negative("the start time");
      continue;
    }
    low = args.non_negative("the lowest frequency");
    high = args.positive("the highest frequency");
    if (low >= high || high > HIGHEST_HZ)
      args.fail(fmt::format("the band is in Hz, and must rise to at most {}", HIGHEST_HZ));
  }
  const double cycles = high * window / second;
  if (cycles < 3.0 || cycles > MOST_CYCLES)
    args.fail(
        fmt::format("the window is in the deck's time unit, and must hold from 3 to {} cycles "
                    "of the band's highest frequency, not {:.3g}",
                    MOST_CYCLES, cycles));
  fewest_cycles = low * window / second;
  most_cycles = cycles;
  keep_for_each_cell(
      message("frequency ", id, " ", window, " ", low, " ", high, " ", start.value_or(-1)),
      std::vector<double>(Frequencies::SUMS + Spectrum(fewest_cycles, most_cycles).size(), 0.0));
}

void FixCardiacFrequency::contribute(Plan &plan)
{
  const Instant now = tissue->now();
  blank[Frequencies::START] = start.value_or(now.time);
  CardiacAtomFix::contribute(plan);
  keep_data(plan, key() + 1.0, {now.time, static_cast<double>(now.step), 0.0});
  plan.add<Frequencies>("fix cardiac/frequency", key(), Spectrum(fewest_cycles, most_cycles),
                        window);
}
