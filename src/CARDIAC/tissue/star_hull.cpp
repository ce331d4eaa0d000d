// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/star_hull.h"

namespace Cardiac {

// The rays are spread evenly once the bounds have been scaled to a cube.
StarHull::StarHull(const Bounds &bounds) : middle((bounds.low + bounds.high) * 0.5)
{
  for (int i = 0; i < 3; ++i)
    per_half_size[i] =
        bounds.high[i] > bounds.low[i] ? 2.0 / (bounds.high[i] - bounds.low[i]) : 0.0;
  for (int parallel = 0; parallel < PARALLELS; ++parallel)
    for (int meridian = 0; meridian < MERIDIANS; ++meridian) {
      const double polar = PI * parallel / (PARALLELS - 1),
                   azimuth = 2.0 * PI * meridian / MERIDIANS;
      const double level = parallel + 1 == PARALLELS ? 0.0 : std::sin(polar);
      rays.push_back({level * std::cos(azimuth), level * std::sin(azimuth), std::cos(polar)});
    }
}

double StarHull::score(int ray, const Vec3 &point) const
{
  Vec3 scaled = point - middle;
  for (int i = 0; i < 3; ++i) scaled[i] *= per_half_size[i];
  return scaled.dot(rays[ray]) - 2.0 * scaled.cross(rays[ray]).norm();
}

double StarHull::volume(const std::vector<Vec3> &points)
{
  double sum = 0.0;
  for (int ray = 0; ray + MERIDIANS < RAYS; ++ray) {
    const int east = ray - ray % MERIDIANS + (ray + 1) % MERIDIANS;
    const Vec3 a = points[ray] - points[0], b = points[ray + MERIDIANS] - points[0];
    const Vec3 c = points[east + MERIDIANS] - points[0], d = points[east] - points[0];
    sum += (a + b + c + d).dot((c - a).cross(d - b));    // the mean of its two triangulations
  }
  return sum / 24.0;
}

}    // namespace Cardiac
