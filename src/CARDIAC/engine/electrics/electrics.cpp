// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/electrics.h"

#include "util/spare_memory.h"

#include <exception>

namespace Cardiac {

Electrics::Electrics(Engine &engine) :
    voltage(engine.backend, "cardiac:voltage", 1, engine.map.slots()),
    junction_current(engine.backend, "cardiac:junction_current", 1, engine.map.slots()),
    stimulus(engine.backend, "cardiac:stimulus", 1, engine.map.own_slots()),
    length(engine.backend, "cardiac:stretch", engine.plan.loaded() ? 3 : 2, engine.map.own_slots()),
    context(engine)
{
  std::fill_n(length.write()[STRETCH], context.map.own_slots(), 1.0);
  try {
    for (std::size_t batch = 0; batch < context.plan.electrics.size(); ++batch)
      add_population(static_cast<int>(batch));
  } catch (const Failure &) {
    return_states();
    throw;
  }
  engine.freshness.outdate(Freshness::RECORDS, Aspect::STATES);
}

// An engine whose set-up is refused ends without writing back.
Electrics::~Electrics()
{
  if (std::uncaught_exceptions() > 0) return_states();
}

void Electrics::add_population(int batch)
{
  const ModelCells &part = context.plan.electrics[batch];
  const CellMap::Range range = context.map.range(batch);
  const int stride = context.plan.stride_of(part);
  long_steps.push_back(stride > 1 ? std::make_unique<LongSteps>(context, batch, stride) : nullptr);
  const auto values_of = [this, range, count = part.layout->names.size()](int index) {
    std::vector<double> &values = context.map.cell(range.begin + index)->values;
    values.resize(count);
    return values.data();
  };
  std::vector<double> constants;
  populations.emplace_back(context.backend, *part.membrane, range.cells, values_of,
                           context.plan.material.has_value(),
                           [&](int index) { take_cell(batch, index, constants); });
  if (stride > 1 && range.cells > 0) {    // the lanes that repeat the first cell
    double *volts = voltage.write()[0];
    std::fill(volts + range.begin + range.cells, volts + range.end, volts[range.begin]);
  }
}

// `constants` are those of the cell before.
void Electrics::take_cell(int batch, int index, std::vector<double> &constants)
{
  constexpr int CELLS_PER_TRIM = 1 << 16;
  const Membrane &membrane = *context.plan.electrics[batch].membrane;
  const int slot = context.map.range(batch).begin + index;
  Cell &cell = *context.map.cell(slot);
  if (constants.empty() || !membrane.variations.empty())
    constants = membrane.model.constants(membrane.parameters(cell.values.data()));
  voltage.write()[0][slot] = cell.values[0];
  double &stretch = length.write()[STRETCH][slot];
  membrane.model.stretch(cell.values.data(), constants.data(), stretch,
                         length.write()[STRETCH_RATE][slot]);
  if (long_steps[batch]) stretch = long_steps[batch]->resume(index, cell, constants, stretch);
  if (!membrane.variations.empty()) return;
  cell.values = std::vector<double>();
  if ((index + 1) % CELLS_PER_TRIM == 0) release_free_memory();
}

void Electrics::advance(std::int64_t step)
{
  for (std::size_t batch = 0; batch < populations.size(); ++batch) {
    const int first = context.map.range(static_cast<int>(batch)).begin;
    const Terminals tissue{junction_current.in()[0] + first,
                           stimulus.in()[0] + first,
                           voltage.out()[0] + first,
                           length.out()[STRETCH] + first,
                           length.out()[STRETCH_RATE] + first,
                           length.count > LOAD ? length.in()[LOAD] + first : nullptr};
    if (long_steps[batch])
      long_steps[batch]->advance(populations[batch], tissue, step / context.plan.every, step);
    else
      populations[batch].advance(tissue, step, padded(populations[batch].size()));
  }
}

Population &Electrics::settled(int batch)
{
  if (long_steps[batch])
    long_steps[batch]->settle(populations[batch], voltage.in()[0] + context.map.range(batch).begin);
  return populations[batch];
}

void Electrics::return_states()
{
  for (int batch = 0; batch < static_cast<int>(populations.size()); ++batch)
    settled(batch).write_back();
}

void Electrics::write_back()
{
  return_states();
  for (int batch = 0; batch < static_cast<int>(populations.size()); ++batch)
    if (const int first = context.map.range(batch).begin; long_steps[batch])
      long_steps[batch]->write_back(voltage.read()[0] + first, length.read()[STRETCH] + first);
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
    if (!populations[batch].may_have_fault()) continue;
    auto fault = settled(static_cast<int>(batch)).first_fault();
    if (!fault || (first && first->step <= fault->step)) continue;
    fault->cell += context.map.range(static_cast<int>(batch)).begin;
    first = fault;
  }
  if (!first) return {};
  return Fault{first->step, message("in cell ", context.map.id(first->cell), " at"), first->what};
}

}    // namespace Cardiac
