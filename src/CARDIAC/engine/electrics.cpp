#include "engine/electrics.h"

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
  for (const auto &source : context.plan.stimuli) add_stimulus(source);
}

void Electrics::add_stimulus(const Plan::Stimulus &source)
{
  std::map<double, std::size_t> list_of;
  context.map.for_each_cell([&](int slot, Cell &cell) {
    if (!(cell.groups & source.group) || !context.traits[slot].excitable) return;
    const double *noted = source.delay ? cell.notes.find(*source.delay, 1) : nullptr;
    const double delay = noted ? *noted : 0.0;
    const auto [list, added] = list_of.try_emplace(delay, stimulated.size());
    if (added) stimulated.push_back({{context.backend, "cardiac:stimulated"}, &source, delay});
    stimulated[list->second].slots.write().push_back(slot);
  });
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
  populations.emplace_back(context.backend, membrane, std::move(values));
}

void Electrics::stimulate(double time)
{
  const Plan &plan = context.plan;
  bool changed = false;
  for (auto &group : stimulated) {
    const double current = group.source->current *
                           group.source->pulses.share(time - group.delay, plan.every * plan.dt);
    if (std::exchange(group.current, current) != current) changed = true;
  }
  if (!changed) return;
  // Groups may overlap, so clear them all before adding any.
  for (const double keep : {0.0, 1.0})
    for (auto &group : stimulated)
      context.backend.launch(
          AddToSlots{stimulus.out()[0], group.slots.in(), keep, keep * group.current},
          static_cast<int>(group.slots.size()));
}

void Electrics::advance(std::int64_t step, double time)
{
  stimulate(time - context.plan.every * context.plan.dt);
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

std::optional<Population::Fault> Electrics::first_fault()
{
  std::optional<Population::Fault> first;
  for (std::size_t batch = 0; batch < populations.size(); ++batch) {
    auto fault = populations[batch].first_fault();
    if (!fault || (first && first->step <= fault->step)) continue;
    fault->cell += context.map.range(static_cast<int>(batch)).begin;
    first = fault;
  }
  return first;
}

}    // namespace Cardiac
