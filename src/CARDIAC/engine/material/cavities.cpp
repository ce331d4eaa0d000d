// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/material/cavities.h"

namespace Cardiac {
namespace {

// A wall would ring against the blood's small compliance. It feels the pressure this many steps
// ahead, which damps that and vanishes with the step.
constexpr double STEPS_AHEAD = 5.0;

}    // namespace

Cavities::Cavities(Context &context, Stencils &stencils) : plan(context.plan)
{
  if (plan.cavities.size() > MOST_CAVITIES)
    throw Failure("there may be at most ", MOST_CAVITIES, " cardiac/cavity fixes");
  if (!plan.cavities.empty() && (plan.period - plan.material->period).norm() > 0.0)
    throw Failure("fix cardiac/cavity requires the periodic box that the cells were bonded in");
  for (const Plan::Cavity &cavity : plan.cavities) {
    linings.push_back(std::make_unique<Lining>(context, cavity, stencils));
    chambers.push_back(chamber_of(cavity));
  }
}

Cavities::Chamber Cavities::chamber_of(const Plan::Cavity &cavity) const
{
  for (const Plan::Circulation &loop : plan.circulations)
    for (int index = 0; index < 4; ++index)
      if (loop.cavities[index] == cavity.id) return {loop.circuit.get(), index};
  return {};
}

void Cavities::circulate(Circuit &circuit, double dt)
{
  Circuit::Four volumes{};
  bool coupled = false;
  for (std::size_t n = 0; n < linings.size(); ++n) {
    if (chambers[n].circuit != &circuit) continue;
    const int index = chambers[n].index;
    volumes[index] = (*linings[n]->cavity.readings)[Plan::Cavity::VOLUME] / plan.ml();
    // It is new, or something has moved the cells between runs.
    if (dt == 0.0 && (circuit.state.compliance[index] == 0.0 ||
                      abs(volumes[index] / circuit.state.cavity[index] - 1.0) > 1e-6))
      circuit.attach(index, volumes[index]);
    coupled = true;
  }
  if (coupled && dt > 0.0) circuit.advance(dt / plan.second(), volumes);
}

LiningLoads Cavities::press(const double *shape, double dt)
{
  for (const auto &lining : linings)
    (*lining->cavity.readings)[Plan::Cavity::VOLUME] = lining->measure(shape);
  for (const Plan::Circulation &loop : plan.circulations) circulate(*loop.circuit, dt);
  LiningLoads loads{};
  for (std::size_t n = 0; n < linings.size(); ++n) {
    double &pressure = (*linings[n]->cavity.readings)[Plan::Cavity::PRESSURE], ahead = 0.0;
    if (const auto [circuit, index] = chambers[n]; circuit) {
      pressure = circuit->pressures()[index] * plan.mmhg();
      ahead = STEPS_AHEAD * circuit->state.pressure_change[index] * plan.mmhg();
    }
    loads.each[loads.count++] = linings[n]->load(pressure + ahead);
  }
  return loads;
}

std::vector<StepLimit> Cavities::step_limits()
{
  std::vector<StepLimit> limits;
  for (std::size_t n = 0; n < linings.size(); ++n) {
    const auto [circuit, index] = chambers[n];
    if (!circuit) continue;
    const double compliance = circuit->state.compliance[index] * plan.ml() / plan.mmhg();
    const double longest =
        2.0 * sqrt(compliance / (linings[n]->ease() * (1.0 + 2.0 * STEPS_AHEAD)));
    limits.push_back({"mechanics", 0.5 * longest, longest, true});
  }
  return limits;
}

}    // namespace Cardiac
