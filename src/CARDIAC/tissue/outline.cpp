// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/outline.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace Cardiac {

// Andrew's monotone chain. Points are ordered along an oblique line, because rounding would
// scramble the order of an edge that is square to it, and lattices have edges along the axes.
std::vector<int> outline_of(const std::vector<Vec3> &points, double tolerance)
{
  const auto rank = [&](int i) { return points[i].x + 0.6180339887 * points[i].y; };
  std::vector<int> order(points.size()), hull;
  std::iota(order.begin(), order.end(), 0);
  if (order.size() < 3) return order;
  std::sort(order.begin(), order.end(), [&](int a, int b) { return rank(a) < rank(b); });

  for (int half = 0; half < 2; ++half) {
    const std::size_t start = hull.size();
    for (const int next : order) {
      while (hull.size() >= start + 2) {
        const Vec3 &from = points[hull[hull.size() - 2]];
        const Vec3 chord = points[next] - from;
        if (chord.cross(points[hull.back()] - from).z <= tolerance * chord.norm()) break;
        hull.pop_back();
      }
      hull.push_back(next);
    }
    hull.pop_back();    // the other half starts with it
    std::reverse(order.begin(), order.end());
  }
  return hull;
}

double polygon_area(const std::vector<Vec3> &corners)
{
  double twice = 0.0;
  for (std::size_t i = 2; i < corners.size(); ++i)
    twice += (corners[i - 1] - corners[0]).cross(corners[i] - corners[0]).z;
  return 0.5 * twice;
}

}    // namespace Cardiac
