// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/fibrosis.h"

#include "util/random.h"

#include <numeric>

namespace Cardiac {
namespace {

constexpr int WAVES = 256;

std::uint64_t whole(double value)
{
  return static_cast<std::uint64_t>(static_cast<std::int64_t>(std::floor(value)));
}

}    // namespace

double diffuse_score(const Cell &cell, std::uint64_t seed)
{
  return Random(seed, cell.id).uniform();
}

double septum_score(const Cell &cell, const Vec3 &neighbour, double length, std::uint64_t seed)
{
  const Vec3 middle = (cell.rest_position + neighbour) * 0.5;
  const double sense = cell.rest_axis.dot({1.0, 1.1, 1.2}) < 0.0 ? -1.0 : 1.0;
  const Vec3 along = cell.rest_axis * sense;
  // Seams are two radii apart. The odd shift keeps those of a regular packing off the steps.
  const Vec3 across = (middle - along * along.dot(middle)) * (1.0 / cell.rest_shape.radius);
  for (int i = 0; i < 3; ++i) seed = Random(seed, whole(across[i] + 0.377)).bits();
  const double stagger = Random(seed, 0).uniform();
  return Random(seed + 1, whole(along.dot(middle) / length + stagger)).uniform();
}

PatchField::PatchField(const Vec3 &lengths, const Vec3 &period, std::uint64_t seed) : waves(WAVES)
{
  Random random(seed, 0);
  for (Wave &wave : waves) {
    for (int i = 0; i < 3; ++i) {
      wave.number[i] = random.normal() / lengths[i];
      if (period[i] == 0.0) continue;
      const double lowest = 2.0 * PI / period[i];
      wave.number[i] = lowest * std::round(wave.number[i] / lowest);
    }
    wave.phase = 2.0 * PI * random.uniform();
  }
}

double PatchField::at(const Vec3 &point) const
{
  double sum = 0.0;
  for (const Wave &wave : waves) sum += std::cos(wave.number.dot(point) + wave.phase);
  return sum * std::sqrt(2.0 / WAVES);
}

// There is a place on either side of each disc.
void add_flank_cells(const Cell &beside, const Body &flank, double mean, std::uint64_t seed,
                     std::vector<FlankCell> &added)
{
  const Body &body = beside.body;
  const int places = 2 * body.shape.discs;
  if (!(mean >= 0.0 && mean <= places))
    throw Failure("cell ", beside.id, " has room for 0 to ", places, " cells beside it, not ",
                  mean);
  Random random(seed, beside.id);
  const int count = static_cast<int>(mean + random.uniform());
  std::vector<int> order(places);
  std::iota(order.begin(), order.end(), 0);
  const Vec3 across = body.frame().side * (body.shape.radius + flank.shape.radius);
  for (int n = 0; n < count; ++n) {
    std::swap(order[n], order[n + random.bits() % (places - n)]);
    added.push_back({beside.id,
                     body.disc_position(order[n] / 2) + across * (order[n] % 2 ? 1.0 : -1.0),
                     body.axis, body.frame().side});
  }
}

}    // namespace Cardiac
