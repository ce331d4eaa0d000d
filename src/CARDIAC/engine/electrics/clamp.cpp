// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/clamp.h"

#include "engine/electrics/clamp_kernel.h"
#include "engine/engine.h"

namespace Cardiac {

Clamp::Clamp(Engine &engine, const Plan::Clamp &settings) :
    Current(APPLIED), settings(settings), currents(engine, settings.group, settings.key),
    commands(engine.backend, "cardiac:commands", engine.map.own_slots()), context(engine),
    electrics(*engine.find<Electrics>())
{
  const Plan &plan = context.plan;
  while (held.size() < plan.electrics.size())
    held.push_back(
        {{context.backend, "cardiac:clamped"}, {context.backend, "cardiac:capacitances"}});
  for (const int slot : currents.slots) {
    const Cell &cell = *context.map.cell(slot);
    Held &cells = held[plan.batch_of(cell)];
    cells.slots.write().push_back(slot);
    cells.capacitances.write().push_back(plan.membrane_of(cell)->capacitance(cell.values.data()));
  }
}

// By the middle of the step, so that rounding in the clock cannot decide.
bool Clamp::is_on(double time) const
{
  const double middle = time - 0.4999 * context.plan.every * context.plan.dt;
  return middle >= settings.start && middle < settings.stop;
}

void Clamp::after_cell_step(const Instant &now)
{
  const bool on = is_on(now.time);
  if (std::exchange(was_on, on) && !on)
    std::fill_n(currents.column.write().begin(), currents.column.size(), 0.0);
  for (int batch = 0; on && batch < static_cast<int>(held.size()); ++batch) {
    Population &cells = electrics.population(batch);
    context.backend.launch(
        HoldVoltage{held[batch].slots.in(), held[batch].capacitances.in(), cells.states_out(),
                    context.map.range(batch).begin, cells.states_each(), commands.in(),
                    electrics.voltage.out()[0], currents.column.out(), context.plan.cell_step()},
        static_cast<int>(held[batch].slots.size()));
  }
}

}    // namespace Cardiac
