// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/territory_rates.h"

namespace Cardiac {
namespace {

// Of a chain's rate, for a link whose cells' territories do not meet. So no link is lost.
constexpr double FLOOR = 0.003;

double share_along(const Vec3 &hop)
{
  return hop.x == 0.0 ? 0.0 : square(hop.x) / hop.dot(hop);
}

}    // namespace

// Returns its size. At a rim it ends at the node, or half a spacing beyond a grown cell.
double TerritoryRates::cut_out(const MeshPlace &place, int fold, std::vector<double> &found)
{
  const auto cuts = [&](std::size_t n) {
    const MeshPlace::Neighbour &other = place.neighbours[n];
    return other.bridge == 0.0 && hops[n].norm() > 0.0 && (other.fold == 0 || other.fold == fold);
  };
  found.assign(hops.size(), 0.0);
  std::vector<double> squares;
  Vec3 inward;
  for (std::size_t n = 0; n < hops.size(); ++n) {
    if (!cuts(n)) continue;
    squares.push_back(hops[n].dot(hops[n]));
    inward += hops[n].unit();
  }
  if (squares.empty()) return 0.0;
  std::sort(squares.begin(), squares.end());
  const double reach = sqrt(squares[std::min<std::size_t>(squares.size() * 2 / 3, 8)]);
  solid.start({reach, reach, place.dimension == 3 ? reach : 0.5}, -6);
  if (!place.is_inner() && inward.norm() > 0.15 * static_cast<double>(squares.size()))
    solid.cut({inward.unit() * -1.0, (place.node >= 0 ? 0.05 : 0.4) * reach}, -7);
  for (std::size_t n = 0; n < hops.size(); ++n)
    if (cuts(n)) solid.cut({hops[n].unit(), 0.5 * hops[n].norm()}, static_cast<int>(n));
  double size = 0.0;
  solid.for_each_triangle([&](int label, const Vec3 &a, const Vec3 &b, const Vec3 &c) {
    const Vec3 area = (b - a).cross(c - a) * 0.5;
    size += area.dot(a) / 3.0;
    if (label >= 0) found[label] += area.norm() / hops[label].norm();
  });
  for (double &flux : found) flux /= size;
  return size;
}

// Where walls branch, the neighbours of one must not hide those of another.
double TerritoryRates::find_fluxes(const MeshPlace &place)
{
  std::vector<int> folds;
  for (const auto &other : place.neighbours)
    if (other.fold != 0 && std::count(folds.begin(), folds.end(), other.fold) == 0)
      folds.push_back(other.fold);
  std::sort(folds.begin(), folds.end());
  const int own = folds.empty() || place.is_inner(3, false) ? 0 : folds[0];
  const double size = cut_out(place, own, fluxes);
  std::vector<double> beside;
  for (const int fold : folds) {
    cut_out(place, fold, beside);
    for (std::size_t n = 0; n < hops.size(); ++n)
      if (place.neighbours[n].fold == fold) fluxes[n] = beside[n];
  }
  return size;
}

void TerritoryRates::work_out(const MeshPlace &place)
{
  const double stretch = exp(0.5 * skew), long_way = along * stretch, short_way = across / stretch;
  hops.clear();
  for (const auto &[partner, offset, bridge, fold] : place.neighbours)
    hops.push_back({offset.x / long_way, offset.y / short_way, offset.z / short_way});
  fluxes.assign(hops.size(), 0.0);
  rates = sources = fluxes;
  const bool cable = place.dimension == 1;
  const double size = cable ? 0.0 : find_fluxes(place);
  mass =
      cable ? place.unit : size * long_way * std::pow(short_way, place.dimension - 1) / place.unit;
  if (!(mass > 0.0)) mass = 1.0;
  for (std::size_t n = 0; n < hops.size(); ++n) {
    const auto &[partner, offset, bridge, fold] = place.neighbours[n];
    const Vec3 time = hop(offset);
    if (bridge > 0.0 || time.norm() == 0.0)
      rates[n] = bridge;
    else if (cable)
      rates[n] = mass / law.cost(offset.norm() / along);
    else
      rates[n] = gain * mass * (fluxes[n] * law.boost(time.norm()) + FLOOR / law.cost(time.norm()));
    sources[n] =
        mass * fluxes[n] *
        (source_factors[0] * share_along(time) + source_factors[1] * (1.0 - share_along(time)));
  }
}

void TerritoryRates::keep_up_with(const MeshPlace &place, double other_along, double other_across)
{
  constexpr int DIRECTIONS = 12;
  const auto squared = [](double fast, double slow, double angle) {
    return square(fast * std::cos(angle)) + square(slow * std::sin(angle));
  };
  double lack = 0.0;
  for (int n = 0; n < DIRECTIONS; ++n) {
    const double angle = PI * (n + 0.5) / DIRECTIONS, turn = std::asin(min(place.crossing, 1.0));
    lack += 0.5 *
            abs(squared(along, across, angle) - squared(other_along, other_across, angle - turn)) /
            DIRECTIONS;
  }
  TerritoryRates faster(law, sqrt(square(along) + lack), sqrt(square(across) + lack));
  faster.gain = gain;
  faster.work_out(place);
  rates = faster.rates;
}

void TerritoryRates::add_to(Sums &sums, const MeshPlace &place)
{
  if (place.dimension == 1) return;
  work_out(place);
  const double inner = place.is_inner(narrow ? 1 : 3) ? 1.0 : 0.0, sides = place.dimension - 1.0;
  sums[CELLS] += 1.0;
  sums[INNER_CELLS] += inner;
  sums[MASS] += inner * mass;
  sums[FLUXES + 4] += place.unit;
  std::array<double, 6> from{};    // either side, along each axis
  for (std::size_t n = 0; n < hops.size(); ++n) {
    const auto &[partner, offset, bridge, fold] = place.neighbours[n];
    if (bridge > 0.0) continue;
    const Vec3 time = hop(offset);
    const double half = 0.5 * inner * rates[n], flux = 0.5 * mass * fluxes[n];
    sums[ALONG] += half * law.cost(time.x);
    sums[ACROSS] += half * (law.cost(time.y) + law.cost(time.z)) / sides;
    sums[HOPS] +=
        half * (law.cost(time.x) + (law.cost(time.y) + law.cost(time.z)) / sides) * time.norm();
    for (int i = 0; i < 3; ++i)
      from[2 * i + (time[i] > 0.0 ? 1 : 0)] += 2.0 * half * law.cost(time[i]);
    for (const int part : {0, 1}) {
      const double share = flux * (part == 0 ? share_along(time) : 1.0 - share_along(time));
      sums[FLUXES + part] += share * square(offset.x);
      sums[FLUXES + 2 + part] += share * (square(offset.y) + square(offset.z)) / sides;
    }
  }
  for (int n = 0; n < 6; ++n)
    sums[SQUARES + (n < 2 ? 0 : 1)] += 0.5 * square(from[n]) / (mass * (n < 2 ? 1.0 : sides));
}

// Where hops are long, a cell waits on those upstream alone, and one that gets less than its share
// loses more time than one that gets more makes up. The factor is from plane waves on many
// packings.
double TerritoryRates::supply(const Sums &sums, Sum way) const
{
  constexpr double UNEVENNESS = 0.6, MOST_VARIANCE = 0.065;
  const double mean = sums[way] / sums[MASS], hop = hop_time(sums);
  const double variance = sums[SQUARES + way - ALONG] / (sums[MASS] * square(mean)) - 1.0;
  const double discreteness = 1.0 - law.diffusion_time() * law.cost(hop) / square(hop);
  return mean * exp(-UNEVENNESS * discreteness * sqrt(std::clamp(variance, 0.0, MOST_VARIANCE)));
}

// A strand has only the first equation.
void TerritoryRates::fit_sources(const Sums &sums, double sigma_along, double sigma_across)
{
  const double *m = &sums[FLUXES], size = m[4], determinant = m[0] * m[3] - m[1] * m[2];
  if (determinant > 0.05 * m[0] * m[3] && m[3] > 1e-6 * m[0])
    source_factors = {size * (sigma_along * m[3] - sigma_across * m[1]) / determinant,
                      size * (sigma_across * m[0] - sigma_along * m[2]) / determinant};
  else if (m[0] > 0.0)
    source_factors.fill(size * sigma_along / (m[0] + m[1]));
}

}    // namespace Cardiac
