// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/measures/frequencies.h"

namespace Cardiac {
namespace {

constexpr double SAMPLE_MS = 1.0;
constexpr double LEAST_AMPLITUDE = 0.5;    // mV; a quieter cell has no frequency

}    // namespace

Frequencies::Frequencies(Engine &engine, FixKey key, const Spectrum &spectrum, double window) :
    engine(engine), key(key), spectrum(spectrum), window(window),
    sample_interval(std::max(1LL, std::llround(SAMPLE_MS * engine.plan.ms / engine.plan.dt))),
    clock(engine.start)
{
  resume();
  current_window = std::floor(windows_passed(clock.time));
}

// Windows that have begun go on, whatever has been done to the clock. Cells that have joined since
// fall in with the others.
void Frequencies::resume()
{
  std::array<double, 3> earliest{HUGE_VAL, HUGE_VAL, 0.0};    // of any cell; of older ones; phase
  engine.map.for_each_cell([&](int /*slot*/, Cell &cell) {
    const double *numbers = cell.fix_data.find(key, size());
    const double *seen = cell.fix_data.find(key + 1.0, CLOCK_SIZE);
    if (!numbers || !seen) return;
    const double jump = clock.time - seen[TIME], slack = 1e-3 * engine.plan.dt;
    const bool shifts = abs(jump) > slack && seen[TIME] + slack >= numbers[START];
    double &first = earliest[shifts ? 1 : 0];
    first = min(first, numbers[START] + (shifts ? jump : 0.0));
    const auto lag = static_cast<std::int64_t>(seen[STEP] + seen[PHASE]) - clock.step;
    earliest[2] = min(earliest[2], -static_cast<double>((lag % sample_interval + sample_interval) %
                                                        sample_interval));
  });
  engine.map.ranks.reduce(earliest.data(), 3, MPI_MIN);
  start = earliest[1] < HUGE_VAL ? earliest[1] : earliest[0];
  if (start == HUGE_VAL) start = clock.time;
  phase = static_cast<std::int64_t>(-earliest[2]);
  write_back();
}

void Frequencies::write_back()
{
  engine.map.for_each_cell([&](int /*slot*/, Cell &cell) {
    double *numbers = cell.fix_data.find(key, size());
    double *seen = cell.fix_data.find(key + 1.0, CLOCK_SIZE);
    if (!numbers || !seen) return;
    numbers[START] = start;
    seen[TIME] = clock.time;
    seen[STEP] = static_cast<double>(clock.step);
    seen[PHASE] = static_cast<double>(phase);
  });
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
  clock = now;
  const double passed = windows_passed(now.time);
  if (std::exchange(current_window, std::floor(passed)) != std::floor(passed)) end_window();
  if (passed < 0.0 || (now.step + phase) % sample_interval != 0) return;
  spectrum.set_instant(passed - current_window,
                       static_cast<double>(sample_interval) * engine.plan.dt / window);
  const double *voltage = engine.find<Electrics>()->voltage.read()[0];
  engine.for_each_fix_data(key, size(), [&](int slot, const Cell & /*cell*/, double *numbers) {
    spectrum.add(voltage[slot], numbers + SUMS);
  });
}

}    // namespace Cardiac
