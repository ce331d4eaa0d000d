// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/stimulus.h"

#include "engine/column_kernels.h"

namespace Cardiac {

Stimulus::Stimulus(Context &context, Plan::Stimulus settings) :
    Current(APPLIED), source(std::move(settings)), context(context)
{
  if (source.amplitude) amplitudes.emplace(context, source.group, *source.amplitude);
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

double Stimulus::share(const Stimulated &cells, double time) const
{
  return source.pulses.share(time - cells.delay, context.plan.every * context.plan.dt);
}

bool Stimulus::is_on(double time) const
{
  return std::any_of(stimulated.begin(), stimulated.end(),
                     [&](auto &cells) { return share(cells, time) > 0.0; });
}

void Stimulus::write_back()
{
  if (amplitudes) amplitudes->write_back();
}

bool Stimulus::prepare(double time)
{
  bool changed = false;
  for (auto &cells : stimulated) {
    const double current = source.current * share(cells, time);
    if (std::exchange(cells.current, current) != current || (amplitudes && current != 0.0))
      changed = true;
  }
  return changed;
}

void Stimulus::add_currents(Columns &current)
{
  for (auto &cells : stimulated)
    if (cells.current != 0.0)
      context.backend.launch(AddToSlots{current.out()[0], cells.slots.in(), 1.0, cells.current,
                                        amplitudes ? amplitudes->column.in() : nullptr},
                             static_cast<int>(cells.slots.size()));
}

}    // namespace Cardiac
