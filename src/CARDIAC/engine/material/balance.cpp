// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/material/balance.h"

#include <utility>

namespace Cardiac {
namespace {

// Chebyshev's iteration takes no sums, so its result is the same on any number of ranks. It leaves
// what is smoother than this part of the spectrum, which does little harm and would cost most.
constexpr int BALANCE_SWEEPS = 60;
constexpr double SMOOTHEST = 2e-3;

// Without its part across a wall, where the curvature leaves a true force.
Vec3 along_wall(const Site &site, const Vec3 &vector)
{
  return site.wall > 0.0 ? untwisted<3, double>(vector, site.frame.n) : vector;
}

class Balance {
 public:
  Balance(const CellMap &map, const std::vector<Site> &sites,
          const std::vector<Neighbours> &stencils, const Vec3 &period) :
      map(map),
      sites(sites), coupling(map.slots(), 0.0)
  {
    map.for_each_cell([&](int slot, const Cell & /*cell*/) {
      const std::vector<Nearby> stencil = seen_from(slot, stencils[slot], map, sites, period);
      Row &row = rows.emplace_back(Row{slot, GradientFit(sites[slot], stencil), {}});
      row.others.reserve(stencil.size());
      for (std::size_t n = 0; n < stencil.size(); ++n) {
        row.others.push_back(static_cast<int>(stencil[n].site - sites.data()));
        for (const int end : {slot, row.others[n]})
          coupling[end] += sites[slot].volume * row.fit.share(n);
      }
    });
    map.add_up(coupling);
  }

  // The surface's forces, less those of the fitted gradients. A point of the surface moves with
  // its cell's position and gradient.
  std::vector<Vec3> defect(const std::vector<Exposure> &exposures) const
  {
    std::vector<Vec3> sums(map.slots());
    for (const Row &row : rows) {
      const Site &site = sites[row.slot];
      const Exposure &exposed = exposures[row.slot];
      sums[row.slot] += site.frame * exposed.area;
      const std::vector<Vec3> weights = row.fit.weights();
      for (std::size_t n = 0; n < weights.size(); ++n)
        pass(row, n, site.frame * (exposed.moment * weights[n] - weights[n] * site.volume), sums);
    }
    collect(sums);
    return sums;
  }

  // The forces that the change for these multipliers adds.
  std::vector<Vec3> response(std::vector<Vec3> &multipliers) const
  {
    map.forward(multipliers);
    std::vector<Vec3> sums(map.slots()), values;
    for (const Row &row : rows) {
      const Site &site = sites[row.slot];
      values.clear();
      for (const int other : row.others)
        values.push_back(along_wall(site, multipliers[other] - multipliers[row.slot]));
      row.fit.make_correction(values.data());
      for (std::size_t n = 0; n < values.size(); ++n) pass(row, n, values[n] * site.volume, sums);
    }
    collect(sums);
    return sums;
  }

 private:
  struct Row {
    int slot;
    GradientFit fit;
    std::vector<int> others;
  };

  static void pass(const Row &row, std::size_t n, const Vec3 &force, std::vector<Vec3> &sums)
  {
    sums[row.others[n]] += force;
    sums[row.slot] = sums[row.slot] - force;
  }

  // Twice a cell's coupling bounds its row, so this scales the spectrum to at most 1.
  void collect(std::vector<Vec3> &sums) const
  {
    map.reverse(sums, [](Vec3 &sum, const Vec3 &part) { sum += part; });
    for (const Row &row : rows)
      sums[row.slot] = along_wall(sites[row.slot], sums[row.slot]) * (0.5 / coupling[row.slot]);
  }

  const CellMap &map;
  const std::vector<Site> &sites;
  std::vector<Row> rows;
  std::vector<double> coupling;
};

}    // namespace

std::vector<Nearby> seen_from(int slot, const Neighbours &list, const CellMap &map,
                              const std::vector<Site> &sites, const Vec3 &period)
{
  std::vector<Nearby> seen;
  seen.reserve(list.size());
  for (const auto &other : list) {
    const int at = map.find(other.id);
    if (at < 0) throw Failure("the material of cell ", map.id(slot), " names a cell that is gone");
    seen.push_back(
        {&sites[at], shifted(sites[at].position - sites[slot].position, other.shift, period)});
  }
  return seen;
}

void balance_sites(const CellMap &map, std::vector<Site> &sites,
                   const std::vector<Neighbours> &stencils, const std::vector<Exposure> &exposures,
                   const Vec3 &period)
{
  const Balance system(map, sites, stencils, period);
  const double middle = 0.5 * (1.0 + SMOOTHEST), half_width = 0.5 * (1.0 - SMOOTHEST);
  std::vector<Vec3> left = system.defect(exposures), step(map.slots());
  double ratio = half_width / middle, kept = 0.0, taken = 1.0 / middle;
  for (int sweep = 0; sweep < BALANCE_SWEEPS; ++sweep) {
    for (int slot = 0; slot < map.own_slots(); ++slot) {
      step[slot] = step[slot] * kept + left[slot] * taken;
      sites[slot].multiplier += step[slot];
    }
    const std::vector<Vec3> gained = system.response(step);
    for (int slot = 0; slot < map.own_slots(); ++slot) left[slot] = left[slot] - gained[slot];
    const double next = 1.0 / (2.0 * middle / half_width - ratio);
    kept = next * std::exchange(ratio, next);
    taken = 2.0 * next / half_width;
  }
}

std::vector<Vec3> balanced_weights(const Site &site, const std::vector<Nearby> &stencil,
                                   const GradientFit &fit)
{
  std::vector<Vec3> weights = fit.weights(), change;
  change.reserve(stencil.size());
  for (const Nearby &other : stencil)
    change.push_back(site.to_frame(along_wall(site, other.site->multiplier - site.multiplier)));
  fit.make_correction(change.data());
  for (std::size_t n = 0; n < weights.size(); ++n) weights[n] += change[n];
  return weights;
}

}    // namespace Cardiac
