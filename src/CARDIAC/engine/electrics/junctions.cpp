// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/junctions.h"

#include "engine/electrics/junction_kernel.h"

namespace Cardiac {

Junctions::Junctions(Engine &engine) :
    Current(COUPLING), context(engine), electrics(*engine.find<Electrics>()),
    conductances(context.backend, "cardiac:conductances"),
    conductance_block(context.backend, "cardiac:conductance_blocks"),
    posted(context.backend, "cardiac:posted_currents", 1, context.links.post_count())
{
  std::vector<double> block(BLOCK);
  context.links.for_each_row([&](int row, int first_slot) {
    for (int lane = 0; lane < BLOCK; ++lane)
      block[lane] = conductance(first_slot + lane, context.links.at(row, lane));
    conductance_block.write().push_back(conductances.add(block));
  });
}

bool Junctions::end_to_end(int slot, const Link &link) const
{
  return context.links.any_is(slot, link, &Contact::end_on);
}

double Junctions::conductance(int slot, const Link &link) const
{
  if (link.partner < 0 || context.links.any_is(slot, link, &Contact::insulated)) return 0.0;
  const auto &a = context.traits[slot], &b = context.traits[link.partner];
  const auto &given = (*context.plan.junctions)(a.type, b.type);
  if (!given || !a.excitable || !b.excitable) return 0.0;
  return context.plan.junction_factor *
         (end_to_end(slot, link) ? given->end_to_end : given->side_to_side);
}

bool Junctions::prepare(double /*time*/)
{
  context.halo.forward(electrics.voltage);
  return true;
}

bool Junctions::set_currents(Columns &current)
{
  launch(current, false);
  return true;
}

void Junctions::launch(Columns &current, bool adds)
{
  Links &links = context.links;
  const int own = context.map.own_slots(), slots = padded(context.map.slots());
  context.backend.launch(
      JunctionCurrents{links.outgoing(), conductance_block.in(), conductances.values.in(),
                       links.can_break() ? links.intact.in() : nullptr, electrics.voltage.in()[0],
                       current.out()[0], posted.out()[0], own, adds},
      own);
  context.backend.launch(
      Collect<1>{links.incoming(), posted.in(), current.out(), adds ? slots : own}, slots);
}

// Euler's step is stable below 2 / rate. By Gershgorin's theorem no mode of the network decays
// faster than 2 sum(G) / Cm of some cell, to which the membrane's own rate adds.
std::vector<StepLimit> Junctions::step_limits()
{
  const CellMap &map = context.map;
  std::vector<double> total(map.slots(), 0.0);
  context.links.for_each([&](int /*row*/, int slot, const Link &link) {
    for (const int end : {slot, link.partner}) total[end] += conductance(slot, link);
  });
  map.add_up(total);
  double fastest = 0.0;
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (total[slot] == 0.0) return;
    const auto &part = context.plan.electrics[context.plan.batch_of(cell)];
    fastest = max(fastest, 2.0 * total[slot] / part.membrane->capacitance(cell.values.data()) +
                               part.stiffness.voltage);
  });
  return {{"coupling", 2.0 / map.ranks.most(fastest) * context.plan.ms / context.plan.every}};
}

}    // namespace Cardiac
