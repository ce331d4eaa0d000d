// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/electrics.h"

namespace Cardiac {

Electrics::Electrics(Context &context) :
    voltage(context.backend, "cardiac:voltage", 1, context.map.slots()),
    junction_current(context.backend, "cardiac:junction_current", 1, context.map.slots()),
    stimulus(context.backend, "cardiac:stimulus", 1, context.map.own_slots()),
    length(context.backend, "cardiac:stretch", context.plan.loaded() ? 3 : 2,
           context.map.own_slots()),
    context(context)
{
  std::fill_n(length.write()[STRETCH], context.map.own_slots(), 1.0);
  for (std::size_t batch = 0; batch < context.plan.electrics.size(); ++batch)
    add_population(static_cast<int>(batch));
}

void Electrics::add_population(int batch)
{
  const Membrane &membrane = *context.plan.electrics[batch].membrane;
  const CellMap::Range &range = context.map.range(batch);
  const Writing volts = voltage.write(), lengths = length.write();
  std::vector<double *> values;
  std::vector<double> constants;
  for (int slot = range.begin; slot < range.begin + range.cells; ++slot) {
    values.push_back(context.map.cell(slot)->values.data());
    if (constants.empty() || !membrane.variations.empty())
      constants = membrane.model.constants(membrane.parameters(values.back()));
    volts[0][slot] = values.back()[0];
    membrane.model.stretch(values.back(), constants.data(), lengths[STRETCH][slot],
                           lengths[STRETCH_RATE][slot]);
  }
  populations.emplace_back(context.backend, membrane, std::move(values),
                           context.plan.material.has_value());
}

void Electrics::advance(std::int64_t step)
{
  for (std::size_t batch = 0; batch < populations.size(); ++batch) {
    const int first = context.map.range(static_cast<int>(batch)).begin;
    populations[batch].advance({junction_current.in()[0] + first, stimulus.in()[0] + first,
                                voltage.out()[0] + first, length.out()[STRETCH] + first,
                                length.out()[STRETCH_RATE] + first,
                                length.count > LOAD ? length.in()[LOAD] + first : nullptr},
                               step, padded(populations[batch].size()));
  }
}

void Electrics::write_back()
{
  for (auto &population : populations) population.write_back();
}

// A step no longer than the quickest state's time constant neither oscillates nor overshoots.
std::vector<StepLimit> Electrics::step_limits()
{
  const Plan &plan = context.plan;
  double longest = LONGEST_CELL_STEP;
  std::string name = "cell model";
  for (const auto &part : plan.electrics) {
    if (!(part.stiffness.fastest * longest > 1.0)) continue;
    longest = 1.0 / part.stiffness.fastest;
    name = message("cell model (", part.stiffness.fastest_state, " in ", part.membrane->name, ")");
  }
  return {{name, longest * (plan.ms / plan.every)}};
}

std::optional<Fault> Electrics::first_fault(std::int64_t /*step*/)
{
  std::optional<Population::Fault> first;
  for (std::size_t batch = 0; batch < populations.size(); ++batch) {
    auto fault = populations[batch].first_fault();
    if (!fault || (first && first->step <= fault->step)) continue;
    fault->cell += context.map.range(static_cast<int>(batch)).begin;
    first = fault;
  }
  if (!first) return {};
  return Fault{first->step, message("in cell ", context.map.id(first->cell), " at"), first->what};
}

}    // namespace Cardiac
