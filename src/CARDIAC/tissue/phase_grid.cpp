// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/phase_grid.h"

#include "util/error.h"

namespace Cardiac {
namespace {

constexpr double MOST_BINS = 1e7;

}    // namespace

// The shift keeps the cells of a regular packing off the bins' edges.
PhaseGrid::PhaseGrid(const Bounds &bounds, double spacing) :
    corner(bounds.low - Vec3{1.0, 1.0, 0.0} * (0.0123 * spacing)), spacing(spacing)
{
  const Vec3 size = (bounds.high - corner) * (1.0 / spacing);
  if (!((size.x + 1.0) * (size.y + 1.0) <= MOST_BINS))
    throw Failure("a spacing of ", spacing, " gives more than ", MOST_BINS, " bins");
  columns = static_cast<int>(size.x) + 1;
  rows = static_cast<int>(size.y) + 1;
  bins.resize(Offset(columns) * rows * SUMS);
}

void PhaseGrid::add(const Vec3 &rest, const Vec3 &position, double now, double before)
{
  const Vec3 at = (rest - corner) * (1.0 / spacing);
  double *sum = &bins[(Offset(at.y) * columns + Offset(at.x)) * SUMS];
  for (const double value : {1.0, position.x, position.y, now, before}) *sum++ += value;
}

std::vector<Tip> PhaseGrid::tips() const
{
  std::vector<Tip> found;
  for (int row = 0; row + 1 < rows; ++row)
    for (int bin = row * columns; bin + 1 < (row + 1) * columns; ++bin) {
      search({bin, bin + 1, bin + columns + 1}, found);
      search({bin, bin + columns + 1, bin + columns}, found);
    }
  return found;
}

// The corners run counter-clockwise. The weights are the barycentric coordinates of the common
// zero.
void PhaseGrid::search(const std::array<int, 3> &corners, std::vector<Tip> &found) const
{
  const auto mean = [&](int n, Sum which) {
    const double *sum = &bins[Offset(corners[n % 3]) * SUMS];
    return sum[which] / sum[COUNT];
  };
  Vec3 position;
  double total = 0.0;
  int positive = 0;
  for (int n = 0; n < 3; ++n) {
    if (bins[Offset(corners[n]) * SUMS + COUNT] == 0.0) return;
    const double weight =
        mean(n + 1, NOW) * mean(n + 2, BEFORE) - mean(n + 2, NOW) * mean(n + 1, BEFORE);
    position += Vec3{mean(n, X), mean(n, Y), 0.0} * weight;
    total += weight;
    positive += weight > 0.0 ? 1 : 0;
  }
  const auto straddles = [&](Sum which) {
    return min(min(mean(0, which), mean(1, which)), mean(2, which)) <= 0.0 &&
           max(max(mean(0, which), mean(1, which)), mean(2, which)) > 0.0;
  };
  // In uniform tissue the weights are nothing but rounding.
  if (positive % 3 == 0 && abs(total) > 1e-6 && straddles(NOW) && straddles(BEFORE))
    found.push_back({position * (1.0 / total), total < 0.0 ? 1 : -1});
}

}    // namespace Cardiac
