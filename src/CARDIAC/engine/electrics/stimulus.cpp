// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/stimulus.h"

#include "engine/column_kernels.h"

namespace Cardiac {

Stimulus::Stimulus(Context &context, Plan::Stimulus settings) :
    Current(APPLIED), context(context), source(std::move(settings))
{
  std::map<double, std::size_t> list_of;
  context.map.for_each_cell([&](int slot, Cell &cell) {
    if (!(cell.groups & source.group) || !context.traits[slot].excitable) return;
    const double *own = source.delay ? cell.fix_data.find(*source.delay, 1) : nullptr;
    const double delay = own ? *own : 0.0;
    const auto [list, added] = list_of.try_emplace(delay, stimulated.size());
    if (added) stimulated.push_back({{context.backend, "cardiac:stimulated"}, delay});
    stimulated[list->second].slots.write().push_back(slot);
  });
}

bool Stimulus::prepare(double time)
{
  const double step = context.plan.every * context.plan.dt;
  bool changed = false;
  for (auto &cells : stimulated) {
    const double current = source.current * source.pulses.share(time - cells.delay, step);
    if (std::exchange(cells.current, current) != current) changed = true;
  }
  return changed;
}

void Stimulus::add_currents(Columns &current)
{
  for (auto &cells : stimulated)
    if (cells.current != 0.0)
      context.backend.launch(AddToSlots{current.out()[0], cells.slots.in(), 1.0, cells.current},
                             static_cast<int>(cells.slots.size()));
}

}    // namespace Cardiac
