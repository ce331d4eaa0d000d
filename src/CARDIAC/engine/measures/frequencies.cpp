// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/measures/frequencies.h"

namespace Cardiac {
namespace {

constexpr double SAMPLE_MS = 1.0;
constexpr double LEAST_AMPLITUDE = 0.5;    // mV; a quieter cell has no frequency

}    // namespace

Frequencies::Frequencies(Engine &engine, FixKey key, const Spectrum &spectrum, double window,
                         double start) :
    engine(engine),
    key(key), spectrum(spectrum), window(window), start(start),
    sample_interval(std::max(1LL, std::llround(SAMPLE_MS * engine.plan.ms / engine.plan.dt))),
    current_window(std::floor(windows_passed(engine.start.time)))
{
}

// Counted from the middle of the next step, so that a window ends on the step that reaches its end.
double Frequencies::windows_passed(double time) const
{
  return (time + 0.5 * engine.plan.dt - start) / window;
}

void Frequencies::end_window()
{
  const double second = 1e3 * engine.plan.ms;
  engine.for_each_fix_data(key, size(), [&](int /*slot*/, const Cell & /*cell*/, double *numbers) {
    const Spectrum::Peak peak = spectrum.peak(numbers + SUMS, LEAST_AMPLITUDE);
    numbers[FREQUENCY] = peak.frequency * second / window;
    numbers[SHARE] = peak.share;
    std::fill_n(numbers + SUMS, spectrum.size(), 0.0);
  });
}

void Frequencies::in_time_step(const Instant &now)
{
  const double passed = windows_passed(now.time);
  if (std::exchange(current_window, std::floor(passed)) != std::floor(passed)) end_window();
  if (passed < 0.0 || now.step % sample_interval != 0) return;
  spectrum.set_instant(passed - current_window,
                       static_cast<double>(sample_interval) * engine.plan.dt / window);
  const double *voltage = engine.find<Electrics>()->voltage.read()[0];
  engine.for_each_fix_data(key, size(), [&](int slot, const Cell & /*cell*/, double *numbers) {
    spectrum.add(voltage[slot], numbers + SUMS);
  });
}

}    // namespace Cardiac
