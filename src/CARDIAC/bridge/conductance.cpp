// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A chain of spacing h and conductance G spreads voltage as a medium of diffusivity G h^2 would. A
// trial gives the G of each direction's velocity, and with it the effect of the cells' size. The
// tissue's own conductances are those that give its packing the same two diffusivities.

#include "bridge/conductance.h"

#include "atom.h"
#include "comm.h"
#include "engine/electrics/chain.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// Over the links of one kind, end to end or side by side.
struct Moments {
  double links = 0.0, along = 0.0, across = 0.0;    // the last two are sums of squared offsets
  double along4 = 0.0;                              // and this of their squares
};

struct Geometry {
  Moments end, side;
  double cells = 0.0, length = 0.0;
  double directions =
      0.0;    // across the fibre, in which a cell has neighbours: 1 in a sheet, 2 in a block
};

bool has_velocity(const std::optional<JunctionCoefficients> &given)
{
  return given && given->along > 0.0;
}

using Spread = std::array<Vec3, 3>;

// Of a symmetric matrix whose eigenvalues are equal or 0, how many are not 0.
double rank_of(const Spread &rows)
{
  const double trace = rows[0].x + rows[1].y + rows[2].z;
  return trace > 0.0
             ? square(trace) / (rows[0].dot(rows[0]) + rows[1].dot(rows[1]) + rows[2].dot(rows[2]))
             : 1.0;
}

// Of each type, over the cells that have a model; NaN if none has.
std::vector<double> mean_lengths(CardiacTissue &tissue, const Plan &plan, int types)
{
  std::vector<double> lengths(types + 1), counts(types + 1);
  for (const Cell &cell : tissue.cells())
    if (plan.membrane_of(cell)) {
      lengths[cell.type] += cell.rest_shape.length();
      counts[cell.type] += 1.0;
    }
  for (auto *sums : {&lengths, &counts}) tissue.ranks.reduce(sums->data(), types + 1, MPI_SUM);
  for (int type = 0; type <= types; ++type) lengths[type] /= counts[type];
  return lengths;
}

// Of the cells of some types, and of those links between them that are given a velocity.
Geometry geometry_at_rest(CardiacTissue &tissue, const Plan &plan, const std::vector<bool> &alike)
{
  CardiacRecords &records = tissue.edit();
  const CellMap map(tissue.ranks, records.store.cells);
  const auto places = map.collect([](const Cell &cell) { return cell.rest_position; });
  const auto types = map.collect(
      [&](const Cell &cell) { return alike[cell.type] && plan.membrane_of(cell) ? cell.type : 0; });
  Cardiac::Memory host;
  const Links links(host, map);
  Geometry sum;
  std::vector<Spread> spreads(map.slots());
  links.for_each([&](int /*row*/, int slot, const Link &link) {
    if (!has_velocity((*plan.junctions)(types[slot], types[link.partner]))) return;
    const Cell &cell = *map.cell(slot);
    const Vec3 apart =
        shifted(places[link.partner], cell.contacts[link.first].shift, records.period()) -
        places[slot];
    const Vec3 sideways = untwisted<3, double>(apart, cell.rest_axis);
    Moments &kind = links.any_is(slot, link, &Contact::end_on) ? sum.end : sum.side;
    const double along = square(apart.dot(cell.rest_axis));
    kind = {kind.links + 1.0, kind.along + along, kind.across + sideways.dot(sideways),
            kind.along4 + square(along)};
    for (int i = 0; i < 6; ++i)
      spreads[i < 3 ? slot : link.partner][i % 3] += sideways * sideways[i % 3];
  });
  map.reverse(spreads, [](Spread &own, const Spread &part) {
    for (int i = 0; i < 3; ++i) own[i] += part[i];
  });
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (types[slot] == 0) return;
    sum.cells += 1.0;
    sum.length += cell.rest_shape.length();
    sum.directions += rank_of(spreads[slot]) > 1.3 ? 2.0 : 1.0;
  });
  tissue.ranks.reduce(reinterpret_cast<double *>(&sum), sizeof(sum) / sizeof(double), MPI_SUM);
  sum.length /= sum.cells;
  sum.directions = std::round(sum.directions / sum.cells);
  return sum;
}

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
  const Moments &alone = end > 0.0 ? g.end : g.side;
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

// Types whose cells are as long count as one packing.
void LAMMPS_NS::fit_junctions(LAMMPS *lmp, Plan &plan, CardiacTissue &tissue)
{
  if (!plan.junctions) return;
  const auto &pairs = plan.junctions->every_pair();
  if (std::none_of(pairs.begin(), pairs.end(), has_velocity)) return;
  const int types = lmp->atom->ntypes;
  const std::vector<double> lengths = mean_lengths(tissue, plan, types);
  std::map<std::vector<bool>, Geometry> packings;
  std::map<std::tuple<const Membrane *, const Geometry *, double, double>, JunctionCoefficients>
      known;
  std::map<int, const Membrane *> membranes;
  const auto for_type = [&](int type, const JunctionCoefficients &wanted) {
    if (!membranes.count(type)) membranes[type] = membrane_of_type(tissue, plan, type);
    const Membrane *membrane = membranes[type];
    if (!membrane) return wanted;    // it has no junctions
    std::vector<bool> alike(types + 1);
    for (int other = 1; other <= types; ++other)
      alike[other] = abs(lengths[other] / lengths[type] - 1.0) < 0.01 &&
                     has_velocity((*plan.junctions)(type, other));
    alike[type] = true;
    if (!packings.count(alike)) packings[alike] = geometry_at_rest(tissue, plan, alike);
    const auto [at, added] =
        known.try_emplace({membrane, &packings[alike], wanted.along, wanted.across});
    if (added) at->second = fitted(*membrane, wanted, packings[alike], plan.ms);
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
      if (!has_velocity(given)) continue;
      const JunctionCoefficients one = for_type(a, *given), other = for_type(b, *given);
      found.set(
          a, b,
          {sqrt(one.end_to_end * other.end_to_end), sqrt(one.side_to_side * other.side_to_side)});
    }
  plan.junctions = found;
}
