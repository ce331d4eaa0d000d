// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/stimulus.h"

#include "engine/column_kernels.h"

namespace Cardiac {

Stimulus::Stimulus(Context &context, Plan::Stimulus settings) :
    Current(APPLIED), source(std::move(settings)), context(context),
    currents(context.backend, "cardiac:pulses"), slots(context.backend, "cardiac:stimulated"),
    delay_of(context.backend, "cardiac:delays")
{
  if (source.amplitude) amplitudes.emplace(context, source.group, *source.amplitude);
  std::map<double, int> index_of;
  context.map.for_each_cell([&](int slot, Cell &cell) {
    if (!(cell.groups & source.group) || !context.traits[slot].excitable) return;
    const double *own = source.delay ? cell.fix_data.find(*source.delay, 1) : nullptr;
    const auto [at, added] = index_of.try_emplace(own ? *own : 0.0, delays.size());
    if (added) delays.push_back(at->first);
    slots.write().push_back(slot);
    delay_of.write().push_back(at->second);
  });
  currents.write().resize(delays.size());
}

double Stimulus::share(double delay, double time) const
{
  return source.pulses.share(time - delay, context.plan.every * context.plan.dt);
}

bool Stimulus::is_on(double time) const
{
  return std::any_of(delays.begin(), delays.end(),
                     [&](double delay) { return share(delay, time) > 0.0; });
}

void Stimulus::write_back()
{
  if (amplitudes) amplitudes->write_back();
}

bool Stimulus::prepare(double time)
{
  bool changed = false;
  for (std::size_t n = 0; n < delays.size(); ++n) {
    const double current = source.current * share(delays[n], time);
    changed = changed || currents.read()[n] != current || (amplitudes && current != 0.0);
    if (currents.read()[n] != current) currents.write()[n] = current;
  }
  return changed;
}

void Stimulus::add_currents(Columns &current)
{
  const auto &now = currents.read();
  if (std::all_of(now.begin(), now.end(), [](double value) { return value == 0.0; })) return;
  context.backend.launch(AddPulses{current.out()[0], slots.in(), delay_of.in(), currents.in(),
                                   amplitudes ? amplitudes->column.in() : nullptr},
                         static_cast<int>(slots.size()));
}

}    // namespace Cardiac
