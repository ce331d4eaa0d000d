// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A chain of spacing h and conductance G spreads voltage as a medium of diffusivity G h^2 would. A
// trial gives the G of each direction's velocity, and with it the effect of the cells' size. The
// tissue's own conductances are those that give its packing the same two diffusivities.

#include "bridge/conductance.h"

#include "atom.h"
#include "bridge/healthy_packing.h"
#include "comm.h"
#include "engine/electrics/chain.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

using Geometry = PackingGeometry;

// Two significant digits more than the trial resolves, so that rounding in sums cannot change it.
double rounded(double value)
{
  const double unit = std::pow(10.0, std::floor(std::log10(value)) - 5.0);
  return value > 0.0 ? std::round(value / unit) * unit : 0.0;
}

// The conductances that give the two sums of G d^2, along and across the fibres.
std::array<double, 2> conductances(const Geometry &g, double along, double across)
{
  const double determinant = g.end.along * g.side.across - g.side.along * g.end.across;
  const double end = (along * g.side.across - across * g.side.along) / determinant;
  const double side = (across * g.end.along - along * g.end.across) / determinant;
  if (end > 0.0 && side > 0.0) return {end, side};
  const LinkMoments &alone = end > 0.0 ? g.end : g.side;
  throw Failure("this packing's ", end > 0.0 ? "end" : "side",
                " junctions alone make the velocity along the fibres about ",
                std::round(10.0 * sqrt(g.directions * alone.along / alone.across)) / 10.0,
                " times that across, and the ratio cannot be ",
                end > 0.0 ? "higher. Use longer" : "lower. Use shorter", " cells");
}

JunctionCoefficients fitted(const Membrane &membrane, JunctionCoefficients wanted,
                            const Geometry &g, double ms)
{
  const auto chain = [&](double velocity, double spacing) {
    try {
      return conductance_for(membrane, velocity * ms / rounded(spacing));
    } catch (const Failure &failure) {
      throw Failure("for the junctions' velocity ", velocity, " between cells ", rounded(spacing),
                    " apart, ", failure.what());
    }
  };
  wanted.end_to_end = chain(wanted.along, g.length);
  if (g.side.links == 0.0) return wanted;
  const double pitch = sqrt(g.side.across / g.side.links);
  wanted.side_to_side = chain(wanted.across, pitch);
  if (g.end.links == 0.0 || g.side.along + g.end.across < 1e-9 * g.side.across) return wanted;

  const double across = wanted.side_to_side * square(pitch) * g.cells * g.directions;
  auto G = conductances(g, wanted.end_to_end * square(g.length) * g.cells, across);
  // Staggered cells pass the wave on in shorter hops. The chain that is as coarse has the same
  // ratio of the fourth moment to the second.
  for (int pass = 0; pass < 2; ++pass) {
    const double hop = sqrt((G[0] * g.end.along4 + G[1] * g.side.along4) /
                            (G[0] * g.end.along + G[1] * g.side.along));
    G = conductances(g, chain(wanted.along, hop) * square(hop) * g.cells, across);
  }
  return {rounded(G[0]), rounded(G[1]), wanted.along, wanted.across};
}

// Null if no cell of the type has a model.
const Membrane *membrane_of_type(CardiacTissue &tissue, const Plan &plan, int type)
{
  const std::vector<Cell> &cells = tissue.cells();
  const Membrane *found = nullptr;
  for (const auto &part : plan.electrics) {
    const auto is_one = [&](const Cell &cell) { return cell.type == type && part.covers(cell); };
    if (!tissue.ranks.any(std::any_of(cells.begin(), cells.end(), is_one))) continue;
    if (found && (&found->model != &part.membrane->model ||
                  found->shared_parameters() != part.membrane->shared_parameters()))
      throw Failure("the junctions' velocity needs one cell model for each type, but two "
                    "cardiac/cell fixes differ on type ",
                    type, ". Give their cells types of their own");
    found = part.membrane.get();
  }
  return found;
}

}    // namespace

void LAMMPS_NS::fit_junctions(LAMMPS *lmp, Plan &plan, CardiacTissue &tissue)
{
  if (!plan.fits_velocities() && !plan.breakable()) return;
  HealthyPacking packing(lmp, tissue.edit(), plan);
  if (plan.breakable()) packing.remember();
  if (!plan.fits_velocities()) return;
  const int types = lmp->atom->ntypes;
  std::map<std::tuple<const Membrane *, Geometry::Numbers, double, double>, JunctionCoefficients>
      known;
  std::map<int, std::pair<const Membrane *, Geometry>> of_type;
  const auto for_type = [&](int type, const JunctionCoefficients &wanted) {
    if (!of_type.count(type))
      of_type[type] = {membrane_of_type(tissue, plan, type), packing.of(type)};
    const auto [membrane, geometry] = of_type[type];
    if (!membrane) return wanted;    // it has no junctions
    const auto [at, added] =
        known.try_emplace({membrane, geometry.numbers(), wanted.along, wanted.across});
    if (added) at->second = fitted(*membrane, wanted, geometry, plan.ms);
    if (added && lmp->comm->me == 0)
      utils::logmesg(lmp,
                     "CARDIAC: for velocities {} and {}, entry {} gets {:.5g} nS, side {:.5g} nS\n",
                     wanted.along, wanted.across, membrane->name, at->second.end_to_end,
                     at->second.side_to_side);
    return at->second;
  };
  TypePairs<JunctionCoefficients> found = *plan.junctions;
  for (int a = 1; a <= types; ++a)
    for (int b = a; b <= types; ++b) {
      const auto given = (*plan.junctions)(a, b);
      if (!given || !given->has_velocity()) continue;
      const JunctionCoefficients one = for_type(a, *given), other = for_type(b, *given);
      found.set(a, b,
                {sqrt(one.end_to_end * other.end_to_end),
                 sqrt(one.side_to_side * other.side_to_side), 0.0, 0.0, given->law});
    }
  plan.junctions = found;
}
