// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A chain of spacing h and conductance G spreads voltage as a medium of diffusivity G h^2 would. A
// trial gives the G of each direction's velocity, and with it the effect of the cells' size. The
// tissue's own conductances are those that give its packing the same two diffusivities.

#include "bridge/conductance.h"

#include "atom.h"
#include "bridge/healthy_packing.h"
#include "bridge/mesh_conductance.h"
#include "bridge/velocity_limits.h"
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
  return {(along * g.side.across - across * g.side.along) / determinant,
          (across * g.end.along - along * g.end.across) / determinant};
}

double pitch_of(const Geometry &g)
{
  return g.side.links > 0.0 ? sqrt(g.side.across / g.side.links) : 0.0;
}

// Nothing if one of the conductances would be negative.
std::optional<JunctionCoefficients> fitted(const Membrane &membrane, JunctionCoefficients wanted,
                                           const Geometry &g, double ms)
{
  const auto chain = [&](double velocity, double spacing) {
    const double speed = velocity * ms / rounded(spacing);
    try {
      if (!wanted.diffusive) return conductance_for(membrane, speed);
    } catch (const Failure &failure) {
      throw Failure("for the junctions' velocity ", velocity, " between cells ", rounded(spacing),
                    " apart, ", failure.what());
    }
    return square(speed) * membrane.shared_capacitance();
  };
  if (const LinkMoments &only = g.side.links == 0.0 ? g.end : g.side;
      g.of_image && g.end.links * g.side.links == 0.0 && only.along > 0.0) {
    const double hop = sqrt(only.along4 / only.along);
    wanted.end_to_end = wanted.side_to_side =
        rounded(chain(wanted.along, hop) * square(hop) / only.along);
    return wanted;
  }
  wanted.end_to_end = chain(wanted.along, g.length);
  if (g.side.links == 0.0) return wanted;
  const double pitch = pitch_of(g);
  wanted.side_to_side = chain(wanted.across, pitch);
  if (g.end.links == 0.0 || (!g.of_image && g.side.along + g.end.across < 1e-9 * g.side.across))
    return wanted;

  const double across = wanted.side_to_side * square(pitch) * g.cells * g.directions;
  auto G = conductances(g, wanted.end_to_end * square(g.length) * g.cells, across);
  // Staggered cells pass the wave on in shorter hops. The chain that is as coarse has the same
  // ratio of the fourth moment to the second.
  for (int pass = 0; pass < 2 && G[0] > 0.0 && G[1] > 0.0; ++pass) {
    const double hop = sqrt((G[0] * g.end.along4 + G[1] * g.side.along4) /
                            (G[0] * g.end.along + G[1] * g.side.along));
    G = conductances(g, chain(wanted.along, hop) * square(hop) * g.cells, across);
  }
  if (!(G[0] > 0.0 && G[1] > 0.0)) return {};
  wanted.end_to_end = rounded(G[0]);
  wanted.side_to_side = rounded(G[1]);
  return wanted;
}

JunctionCoefficients fitted_or_refused(const Membrane &membrane, const JunctionCoefficients &wanted,
                                       const Geometry &g, double ms, int type)
{
  if (const auto found = fitted(membrane, wanted, g, ms)) return *found;
  refuse_ratio(
      wanted, type,
      [&](double across) {
        JunctionCoefficients trial = wanted;
        trial.across = across;
        try {
          return fitted(membrane, trial, g, ms).has_value();
        } catch (const Failure &) {
          return false;
        }
      },
      "");
}

// The conductances of one layer of the tissue itself, over the fitted ones.
std::array<double, 2> source_shares(const JunctionCoefficients &found, const Geometry &g,
                                    const std::array<double, 2> &sigma, double width)
{
  const double pitch = g.side.links > 0.0 ? pitch_of(g) : width;
  const double volume = g.length * pitch * (g.directions > 1.5 ? pitch : width);
  std::array<double, 2> G{sigma[0] * volume / square(g.length), sigma[1] * volume / square(pitch)};
  if (g.side.links > 0.0 && g.end.links > 0.0)
    G = conductances(g, sigma[0] * volume, sigma[1] * volume * g.directions);
  return {G[0] / found.end_to_end, found.side_to_side > 0.0 ? G[1] / found.side_to_side : 0.0};
}

JunctionCoefficients fit_type(LAMMPS *lmp, const Plan &plan, int type, const Membrane &membrane,
                              const JunctionCoefficients &wanted, const Geometry &g, double width)
{
  if (!wanted.diffusive)
    warn_if_coarse(lmp, type, max(g.length / wanted.along, pitch_of(g) / wanted.across) / plan.ms,
                   g.length);
  JunctionCoefficients found = fitted_or_refused(membrane, wanted, g, plan.ms, type);
  const HopLaw law = wanted.diffusive ? HopLaw() : HopLaw(membrane, false);
  const auto sigma = source_conductivities(plan, wanted, law.diffusion_time());
  found.source_shares = source_shares(found, g, sigma, width);
  if (lmp->comm->me == 0)
    utils::logmesg(lmp,
                   "CARDIAC: for {}, entry {} gets {:.5g} nS, side {:.5g} nS; its sources have "
                   "{:.3g} and {:.3g} S/m\n",
                   wanted.diffusive
                       ? "its conductivities"
                       : fmt::format("velocities {} and {}", wanted.along, wanted.across),
                   membrane.name, found.end_to_end, found.side_to_side, 1e-3 * plan.um * sigma[0],
                   1e-3 * plan.um * sigma[1]);
  return found;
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
  fit_mesh_junctions(lmp, plan, tissue.edit(),
                     [&](int type) { return membrane_of_type(tissue, plan, type); });

  const int types = lmp->atom->ntypes;
  std::map<
      std::tuple<const Membrane *, Geometry::Numbers, double, double, bool, std::array<double, 2>>,
      JunctionCoefficients>
      known;
  std::map<int, std::pair<const Membrane *, Geometry>> of_type;
  const auto for_type = [&](int type, const JunctionCoefficients &wanted) {
    if (!of_type.count(type))
      of_type[type] = {membrane_of_type(tissue, plan, type), packing.of(type)};
    const auto [membrane, geometry] = of_type[type];
    if (!membrane || geometry.cells == 0.0) return wanted;    // it has no such junctions
    const auto [at, added] = known.try_emplace({membrane, geometry.numbers(), wanted.along,
                                                wanted.across, wanted.diffusive, wanted.sigma});
    if (added)
      at->second = fit_type(lmp, plan, type, *membrane, wanted, geometry, packing.width_of(type));
    return at->second;
  };
  TypePairs<JunctionCoefficients> found = *plan.junctions;
  for (int a = 1; a <= types; ++a)
    for (int b = a; b <= types; ++b) {
      const auto given = (*plan.junctions)(a, b);
      if (!given || !given->has_velocity()) continue;
      const JunctionCoefficients one = for_type(a, *given), other = for_type(b, *given);
      JunctionCoefficients mean{sqrt(one.end_to_end * other.end_to_end),
                                sqrt(one.side_to_side * other.side_to_side), 0.0, 0.0, given->law};
      for (const int n : {0, 1})
        mean.source_shares[n] = 0.5 * (one.source_shares[n] + other.source_shares[n]);
      found.set(a, b, mean);
    }
  plan.junctions = found;
}
