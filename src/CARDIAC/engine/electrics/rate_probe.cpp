// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/rate_probe.h"

#include "model/cell_step.h"

#include <array>
#include <utility>

namespace Cardiac {
namespace {

// In ms. Over so short a step, every method gives the equations' own slopes.
constexpr double INSTANT = 1e-6;
constexpr int PROBED_CELLS = 3;

double nudge_of(double value)
{
  return 1e-7 * abs(value) + 1e-11;
}

}    // namespace

RateProbe::RateProbe(const Model &model, std::vector<double> constants) :
    model(model), constants(std::move(constants)), count(static_cast<int>(model.states.size()))
{
}

std::vector<double> RateProbe::slopes(int state, double dt)
{
  std::vector<double> before(static_cast<std::size_t>(BLOCK) * count);
  for (int cell = 0; cell < BLOCK; ++cell)
    for (int i = 0; i < count; ++i) before[blocked(cell, i, count)] = states[i];
  before[blocked(1, state, count)] += nudge_of(states[state]);
  before[blocked(2, state, count)] -= nudge_of(states[state]);

  std::vector<double> after = before;
  const std::vector<double> low(count, -HUGE_VAL), high(count, HUGE_VAL);
  std::array<double, BLOCK> nothing{}, ignored{};
  std::array<StateFault, BLOCK> faults{};
  int any_fault = 0;
  const Terminals terminals{nothing.data(), nothing.data(), ignored.data(), ignored.data(),
                            ignored.data()};
  backend.launch(ModelStep{{model.index, after.data(), constants.data(), nullptr, nullptr, 0,
                            nullptr, low.data(), high.data(), terminals, faults.data(), &any_fault,
                            dt, 0, model.advance},
                           constants.data()},
                 PROBED_CELLS);
  for (std::size_t i = 0; i < after.size(); ++i) after[i] = (after[i] - before[i]) / dt;
  return after;
}

// A switch in the equations lies on one side only, and is no stiffness.
RateProbe::Response RateProbe::response(int state, double dt)
{
  const std::vector<double> all = slopes(state, dt);
  const double *slope = &all[blocked(0, state, count)], nudge = nudge_of(states[state]);
  const double above = (slope[0] - slope[1]) / nudge, below = (slope[2] - slope[0]) / nudge;
  return {slope[0], abs(below) < abs(above) ? below : above};
}

// What the longest step does to an implicit state says nothing of shorter ones. Those within the
// state's own time constant are always stable.
double RateProbe::decay_rate(int state, double at_longest)
{
  const double own = response(state, INSTANT).rate;
  const bool is_explicit = !(abs(own - at_longest) > 0.01 * at_longest);
  if (is_explicit) return at_longest;
  const double rate = min(own, at_longest);
  for (double dt = LONGEST_CELL_STEP / 2.0; dt * rate > 1.0 && dt > INSTANT; dt /= 2.0)
    if (dt * response(state, dt).rate <= 1.0) return 1.0 / dt;
  return rate;
}

// An implicit step has a pole at the time constant of a growing state, and runs backwards beyond
// it. Libraries of earlier imports have such steps, which show by doubling the slope halfway there.
double RateProbe::growth_rate(int state)
{
  constexpr double SHARE_OF_POLE = 0.8;
  const Response own = response(state, INSTANT);
  if (!(-own.rate * LONGEST_CELL_STEP > 1.0)) return 0.0;
  const bool has_pole = response(state, -0.5 / own.rate).slope / own.slope > 1.5;
  return has_pole ? -own.rate / SHARE_OF_POLE : 0.0;
}

void RateProbe::note(const std::vector<double> &cell_values, Stiffness &stiffness)
{
  states.assign(cell_values.begin(), cell_values.begin() + count);
  const std::vector<double> instant = slopes(0, INSTANT);
  std::vector<double> longest(count), nudged(count), outputs(model.outputs.size());
  model.evaluate(states.data(), constants.data(), longest.data(), outputs.data());
  for (int i = 0; i < count; i += i == 0 ? model.gates + 1 : 1) {
    const double value = states[i], nudge = nudge_of(value);
    states[i] += nudge;
    model.evaluate(states.data(), constants.data(), nudged.data(), outputs.data());
    states[i] = value;
    double rate = (longest[i] - nudged[i]) / nudge;
    if (rate * LONGEST_CELL_STEP > 1.0 && (i == 0 || rate > stiffness.fastest))
      rate = decay_rate(i, rate);
    if (longest[i] * instant[blocked(0, i, count)] < 0.0) rate = max(rate, growth_rate(i));
    if (i == 0) stiffness.voltage = max(rate, stiffness.voltage);
    if (rate > stiffness.fastest) stiffness = {stiffness.voltage, rate, model.states[i].name};
  }
}

}    // namespace Cardiac
