#include "engine/junctions.h"

namespace Cardiac {

Junctions::Junctions(Context &context, Electrics &electrics) :
    context(context), electrics(electrics), conductances(context.backend, "cardiac:conductances"),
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
  return end_to_end(slot, link) ? given->end_to_end : given->side_to_side;
}

void Junctions::conduct(const double *intact)
{
  const int own = context.map.own_slots();
  context.halo.forward(electrics.voltage);
  context.backend.launch(
      JunctionCurrents{context.links.outgoing(), conductance_block.in(), conductances.values.in(),
                       intact, electrics.voltage.in()[0], electrics.junction_current.out()[0],
                       posted.out()[0], own},
      own);
  context.backend.launch(
      Collect<1>{context.links.incoming(), posted.in(), electrics.junction_current.out(), own},
      padded(context.map.slots()));
  context.halo.add_back(electrics.junction_current);
}

// Euler's step is stable below 2 / rate. By Gershgorin's theorem no mode of the network decays
// faster than 2 sum(G) / Cm of some cell, to which the membrane's own rate adds.
double Junctions::stable_step() const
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
  return 2.0 / map.team.most(fastest);
}

}    // namespace Cardiac
