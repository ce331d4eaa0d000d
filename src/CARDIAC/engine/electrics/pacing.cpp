// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/pacing.h"

#include "engine/electrics/population.h"
#include "engine/electrics/rate_probe.h"

#include <algorithm>
#include <map>

namespace Cardiac {
namespace {

constexpr double PULSE_PA_PER_PF = 20.0, PULSE_MS = 2.0;

// A population with nothing attached but a stimulator.
class Dish {
 public:
  Dish(const Membrane &membrane, const std::vector<double *> &values, const PulseTrain &pulses) :
      cells(backend, membrane, values), pulses(pulses), dt(membrane.step()),
      pulse(padded(cells.size())), stimulus(pulse), nothing(pulse), ignored(pulse)
  {
    for (int i = 0; i < cells.size(); ++i)
      pulse[i] = PULSE_PA_PER_PF * membrane.capacitance(values[i]);
  }

  void run_until(double time)
  {
    if (step >= std::llround(time / dt)) return;
    for (const long long last = std::llround(time / dt); step < last; ++step) {
      const double share = pulses.share(static_cast<double>(step) * dt, dt);
      for (int i = 0; share != applied && i < cells.size(); ++i) stimulus[i] = share * pulse[i];
      applied = share;
      cells.advance(
          {nothing.data(), stimulus.data(), ignored.data(), ignored.data(), ignored.data()},
          step + 1, cells.size());
    }
    cells.write_back();
  }

  HostBackend backend;
  Population cells;

 private:
  PulseTrain pulses;
  double dt, applied = 0.0;
  long long step = 0;
  std::vector<double> pulse, stimulus, nothing, ignored;
};

// One stand-in for each set of cells that have equal values.
class DistinctCells {
 public:
  DistinctCells(const Membrane &membrane, const std::vector<double *> &cells) :
      count(membrane.value_names().size())
  {
    for (const double *own : cells) stand_ins.try_emplace({own, own + count}, own, own + count);
    for (auto &entry : stand_ins) values.push_back(entry.second.data());
  }

  // For a cell that still has the values that it came with.
  void copy_to(double *own) const
  {
    std::copy_n(stand_ins.at({own, own + count}).begin(), count, own);
  }

  std::vector<double *> values;

 private:
  std::size_t count;
  std::map<std::vector<double>, std::vector<double>> stand_ins;
};

// A model too stiff for the trial's step goes astray, so the trial stops there and returns false.
bool try_beat(Membrane membrane, std::vector<double> &values, double dt, Stiffness &stiffness)
{
  constexpr double UPSTROKE_MS = 6.0, BEAT_MS = 150.0;
  const std::vector<double> parameters = membrane.parameters(values.data());
  const std::vector<double> start = membrane.model.published_state(parameters);
  std::copy(start.begin(), start.end(), values.begin());
  membrane.set_step(dt);
  Dish dish(membrane, {values.data()}, {0.0, PULSE_MS});
  RateProbe probe(membrane.model, membrane.model.constants(parameters));
  for (double time = 0.0; time < BEAT_MS;) {
    probe.note(values, stiffness);
    time += time < UPSTROKE_MS ? 0.025 : 1.0;
    dish.run_until(time);
    if (stiffness.fastest * dt > 1.0 || dish.cells.first_fault()) return false;
  }
  return true;
}

}    // namespace

void prepace(const Membrane &membrane, const std::vector<double *> &cell_values, int beats,
             double period)
{
  if (cell_values.empty()) return;
  DistinctCells distinct(membrane, cell_values);
  Dish dish(membrane, distinct.values, {PREPACE_LEAD * period, PULSE_MS, period, HUGE_VAL});
  for (int beat = 1; beat <= beats; ++beat) {
    dish.run_until(beat * period);
    if (const auto fault = dish.cells.first_fault())
      throw Failure("in beat ", beat, " of prepacing entry ", membrane.name, ", ", fault->what);
  }
  for (double *values : cell_values) distinct.copy_to(values);
}

void advance_to_phases(const Membrane &membrane, std::vector<Phased> cells, double wait)
{
  cells.erase(std::remove_if(cells.begin(), cells.end(), [](auto &c) { return c.time < 0.0; }),
              cells.end());
  if (cells.empty()) return;
  std::sort(cells.begin(), cells.end(), [](auto &a, auto &b) { return a.time < b.time; });
  std::vector<double *> values(cells.size());
  std::transform(cells.begin(), cells.end(), values.begin(), [](auto &c) { return c.values; });
  DistinctCells distinct(membrane, values);
  Dish dish(membrane, distinct.values, {wait, PULSE_MS});
  for (const Phased &cell : cells) {
    dish.run_until(wait + cell.time);
    distinct.copy_to(cell.values);
  }
  if (const auto fault = dish.cells.first_fault())
    throw Failure("on the way to its phase, in a cell of entry ", membrane.name, ", ", fault->what);
}

Stiffness stiffness_of(const Membrane &membrane, std::vector<double> values)
{
  Stiffness stiffness;
  for (const double dt : {0.005, 0.001, 0.0002}) {
    stiffness = {};
    if (try_beat(membrane, values, dt, stiffness)) break;
  }
  return stiffness;
}

}    // namespace Cardiac
