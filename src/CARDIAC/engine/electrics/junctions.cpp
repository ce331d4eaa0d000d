// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/junctions.h"

#include "engine/column_kernels.h"
#include "engine/electrics/junction_kernel.h"
#include "tissue/junction_data.h"
#include "tissue/mesh_place.h"

namespace Cardiac {

Junctions::Junctions(Engine &engine) :
    Current(COUPLING), context(engine), electrics(*engine.find<Electrics>()),
    conductances(context.backend, "cardiac:conductances"),
    conductance_block(context.backend, "cardiac:conductance_blocks"),
    posted(context.backend, "cardiac:posted_currents", 1, context.links.post_count()),
    applied(context.plan.couplings.size(), -1.0),
    factors(context.backend, "cardiac:junction_factors", applied.size()),
    per_mass(context.backend, "cardiac:per_mass")
{
  if (context.plan.fitted_links) {
    const auto shares =
        context.map.collect([](const Cell &cell) { return 1.0 / FittedLink::mass_of(cell); });
    per_mass.write().assign(shares.begin(), shares.end());
    per_mass.write().resize(padded(context.map.slots()));
  }
  context.map.ranks.together([&] { check_data(); });
  context.links.for_each_row([&](int row, int first_slot) { add_row(row, first_slot); });
  if (context.plan.junctions->any(&JunctionCoefficients::is_gated))
    gates.emplace(context, [this](int slot, const Link &link) { return law(slot, link); });
}

// A file of cells may have been edited.
void Junctions::check_data()
{
  context.links.for_each([&](int /*row*/, int slot, const Link &link) {
    const auto own = JunctionData::kept(*context.map.cell(slot), context.links.bond(slot, link));
    if (own && !own->possible())
      throw Failure("the saved junction between cells ", context.map.id(slot), " and ",
                    context.map.id(link.partner), " has a negative or infinite value");
    if (own && own->gate != 1.0 && !law(slot, link)) no_longer_gated.emplace_back(slot, link);
  });
}

void Junctions::add_row(int row, int first_slot)
{
  using Row = ScaleConductances::Row;
  const auto &couplings = context.plan.couplings;
  std::vector<double> block((couplings.empty() ? 1 : Row::COVERED + couplings.size()) * BLOCK);
  for (int lane = 0; lane < BLOCK; ++lane) {
    const Link &link = context.links.at(row, lane);
    if (link.partner < 0) continue;
    block[(couplings.empty() ? 0 : Row::NOMINAL * BLOCK) + lane] = nominal(first_slot + lane, link);
    for (std::size_t n = 0; n < couplings.size(); ++n)
      block[(Row::COVERED + n) * BLOCK + lane] =
          covers(couplings[n], first_slot + lane, link) ? 1.0 : 0.0;
  }
  conductance_block.write().push_back(conductances.add(block));
}

bool Junctions::end_to_end(int slot, const Link &link) const
{
  return context.links.any_is(slot, link, &Contact::end_on);
}

bool Junctions::can_conduct(int slot, const Link &link) const
{
  return link.partner >= 0 && context.traits[slot].excitable &&
         context.traits[link.partner].excitable &&
         !context.links.any_is(slot, link, &Contact::insulated);
}

bool Junctions::covers(const Plan::Coupling &coupling, int slot, const Link &link) const
{
  return context.traits[slot].groups & context.traits[link.partner].groups & coupling.group;
}

const JunctionLaw *Junctions::law(int slot, const Link &link) const
{
  if (!can_conduct(slot, link)) return nullptr;
  const auto &given =
      (*context.plan.junctions)(context.traits[slot].type, context.traits[link.partner].type);
  return given ? given->law : nullptr;
}

bool Junctions::exists(int slot, const Link &link) const
{
  const JunctionData own =
      JunctionData::of(*context.map.cell(slot), context.links.bond(slot, link));
  return nominal(slot, link) > 0.0 || (can_conduct(slot, link) && own.nominal(1.0) == 0.0);
}

double Junctions::nominal(int slot, const Link &link) const
{
  if (!can_conduct(slot, link)) return 0.0;
  const auto &given =
      (*context.plan.junctions)(context.traits[slot].type, context.traits[link.partner].type);
  const auto own = fitted(slot, link);
  const double of_types = own                      ? own->conductance
                          : !given                 ? 0.0
                          : end_to_end(slot, link) ? given->end_to_end
                                                   : given->side_to_side;
  return context.plan.junction_factor *
         JunctionData::of(*context.map.cell(slot), context.links.bond(slot, link))
             .nominal(of_types);
}

std::optional<FittedLink> Junctions::fitted(int slot, const Link &link) const
{
  if (!context.plan.fitted_links) return {};
  return FittedLink::of(*context.map.cell(slot), context.links.bond(slot, link));
}

double Junctions::source_share(int slot, const Link &link) const
{
  if (const auto own = fitted(slot, link))
    return own->conductance > 0.0 ? own->source / own->conductance : 0.0;
  const auto &given =
      (*context.plan.junctions)(context.traits[slot].type, context.traits[link.partner].type);
  return given ? given->source_shares[end_to_end(slot, link) ? 0 : 1] : 1.0;
}

bool Junctions::is_in_tissue(int row, int slot, const Link &link) const
{
  return nominal(slot, link) > 0.0 && context.links.is_intact(row, slot) &&
         !MeshPlace::is_bridge(*context.map.cell(slot), context.links.bond(slot, link));
}

double Junctions::gate(int row, int slot)
{
  return gates ? gates->gates.read()[Offset(row) * BLOCK + slot % BLOCK] : 1.0;
}

double Junctions::conductance(int row, int slot)
{
  return gate(row, slot) *
         conductances.values.read()[Offset(conductance_block.read()[row]) * BLOCK + slot % BLOCK];
}

bool Junctions::is_outdated() const
{
  for (std::size_t n = 0; n < applied.size(); ++n)
    if (applied[n] != *context.plan.couplings[n].factor) return true;
  return false;
}

void Junctions::scale()
{
  const int count = static_cast<int>(applied.size());
  for (int n = 0; n < count; ++n)
    factors.write()[n] = applied[n] = *context.plan.couplings[n].factor;
  context.backend.launch(
      ScaleConductances{conductances.values.out(), factors.in(), count},
      static_cast<int>(conductances.values.size() / (ScaleConductances::COVERED + count)));
}

bool Junctions::prepare(double /*time*/)
{
  if (is_outdated()) scale();
  context.halo.forward(electrics.voltage);
  return true;
}

// A saved gate outlasts runs of no steps, as the deck may not have given its law yet.
void Junctions::before_cell_step()
{
  if (gates) gates->advance(electrics.voltage);
  for (const auto &[slot, link] : std::exchange(no_longer_gated, {})) {
    Cell &cell = *context.map.cell(slot);
    JunctionData own = JunctionData::of(cell, context.links.bond(slot, link));
    own.gate = 1.0;
    own.keep_with(cell, context.links.bond(slot, link));
  }
}

void Junctions::write_back()
{
  if (gates) gates->write_back();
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
                       links.can_break() ? links.intact.in() : nullptr,
                       gates ? gates->gates.in() : nullptr, electrics.voltage.in()[0],
                       current.out()[0], posted.out()[0], own, adds},
      own);
  context.backend.launch(
      Collect<1>{links.incoming(), posted.in(), current.out(), adds ? slots : own}, slots);
  if (context.plan.fitted_links)
    context.backend.launch(ScaleColumn{current.out()[0], per_mass.in()}, slots);
}

// Euler's step is stable below 2 / rate. By Gershgorin's theorem no mode of the network decays
// faster than 2 sum(G) / Cm of some cell, to which the membrane's own rate adds.
std::vector<StepLimit> Junctions::step_limits()
{
  const CellMap &map = context.map;
  std::vector<double> total(map.slots(), 0.0);
  context.links.for_each([&](int /*row*/, int slot, const Link &link) {
    double most = nominal(slot, link) * (gates ? gates->highest(slot, link) : 1.0);
    for (const Plan::Coupling &coupling : context.plan.couplings)
      if (covers(coupling, slot, link)) most *= coupling.most;
    for (const int end : {slot, link.partner}) total[end] += most;
  });
  map.add_up(total);
  double fastest = 0.0;
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (total[slot] == 0.0) return;
    if (context.plan.fitted_links) total[slot] *= per_mass.read()[slot];
    const auto &part = context.plan.electrics[context.plan.batch_of(cell)];
    fastest = max(fastest, 2.0 * total[slot] / part.membrane->capacitance(cell.values.data()) +
                               part.stiffness.voltage);
  });
  return {{"coupling", 2.0 / map.ranks.most(fastest) * context.plan.ms / context.plan.every}};
}

}    // namespace Cardiac
