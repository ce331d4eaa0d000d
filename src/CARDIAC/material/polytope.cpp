// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "material/polytope.h"

#include <algorithm>
#include <numeric>

namespace Cardiac {

void Polytope::start(const Vec3 &half_sizes, int first_label)
{
  faces.clear();
  corners.clear();
  for (int n = 0; n < 6; ++n) {
    const double sense = n % 2 ? -1.0 : 1.0;
    const int axis = n / 2, u = (axis + 1) % 3, v = (axis + 2) % 3;
    faces.push_back({first_label + n, 4 * n, 4});
    for (int k = 0; k < 4; ++k) {
      Vec3 &corner = corners.emplace_back(half_sizes);
      corner[axis] *= sense;
      corner[u] *= k == 0 || k == 3 ? sense : -sense;
      corner[v] *= k < 2 ? 1.0 : -1.0;
    }
  }
  furthest = half_sizes.norm();
  rounding = 1e-9 * furthest;
}

void Polytope::cut(const HalfSpace &kept, int label)
{
  if (std::none_of(corners.begin(), corners.end(),
                   [&](const Vec3 &corner) { return kept.beyond(corner) > rounding; }))
    return;
  next_faces.clear();
  next_corners.clear();
  rim.clear();
  for (const Face &face : faces) cut_face(face, kept);
  if (rim.size() > 2) close(kept.normal, label);
  faces.swap(next_faces);
  corners.swap(next_corners);
  double most = 0.0;
  for (const Vec3 &corner : corners) most = max(most, corner.dot(corner));
  furthest = sqrt(most);
}

// Each corner of the new face is where one old face leaves the half-space.
void Polytope::cut_face(const Face &face, const HalfSpace &kept)
{
  const int first = static_cast<int>(next_corners.size());
  for (int n = 0; n < face.count; ++n) {
    const Vec3 &from = corners[face.first + n];
    const Vec3 &to = corners[face.first + (n + 1 == face.count ? 0 : n + 1)];
    const double here = kept.beyond(from), there = kept.beyond(to);
    if (here <= rounding) next_corners.push_back(from);
    if ((here <= rounding) == (there <= rounding)) continue;
    next_corners.push_back(from + (to - from) * std::clamp(here / (here - there), 0.0, 1.0));
    if (here <= rounding) rim.push_back(next_corners.back());
  }
  const int count = static_cast<int>(next_corners.size()) - first;
  if (count > 0) next_faces.push_back({face.label, first, count});
}

void Polytope::close(const Vec3 &normal, int label)
{
  const Vec3 middle =
      std::accumulate(rim.begin(), rim.end(), Vec3{}) * (1.0 / static_cast<double>(rim.size()));
  const Vec3 u = level_side(normal), v = normal.cross(u);
  // Rises with the angle about the middle, at less cost.
  const auto turn = [&](const Vec3 &point) {
    const double x = u.dot(point - middle), y = v.dot(point - middle);
    const double slope = x / (abs(x) + abs(y) + 1e-300);
    return y < 0.0 ? slope - 1.0 : 1.0 - slope;
  };
  std::sort(rim.begin(), rim.end(), [&](auto &a, auto &b) { return turn(a) < turn(b); });
  next_faces.push_back(
      {label, static_cast<int>(next_corners.size()), static_cast<int>(rim.size())});
  next_corners.insert(next_corners.end(), rim.begin(), rim.end());
}

bool Polytope::has_face(int label) const
{
  return std::any_of(faces.begin(), faces.end(), [&](auto &face) { return face.label == label; });
}

}    // namespace Cardiac
