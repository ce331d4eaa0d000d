// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "material/territory.h"

#include <algorithm>

namespace Cardiac {
namespace {

// The labels of faces that border on no other cell.
constexpr int OF_THE_BOX = -8, EXPOSED = -2, WITHIN_CELL = -1;
constexpr int TOP = OF_THE_BOX + 4, BOTTOM = OF_THE_BOX + 5;

Vec3 disc_centre(const Clump &shape, int disc)
{
  return {shape.place(disc) * shape.spacing, 0.0, 0.0};
}

}    // namespace

// A wall is unrolled into the cell's plane, which keeps distances from its middle.
void Surveyor::list_rivals(const Site &site, const std::vector<Nearby> &nearby)
{
  rivals.clear();
  for (int n = 0; n < static_cast<int>(nearby.size()); ++n)
    for (int disc = 0; disc < nearby[n].site->shape.discs; ++disc) {
      Vec3 centre = site.to_frame(nearby[n].offset + nearby[n].site->disc(disc));
      if (site.wall > 0.0 && centre.z != 0.0) {
        const Vec3 level{centre.x, centre.y, 0.0};
        if (level.norm() < abs(centre.z)) continue;    // across a fold
        centre = level * (centre.norm() / level.norm());
      }
      rivals.push_back({centre, n});
    }
}

// About the disc's centre. A wall's is a slab two radii thick.
void Surveyor::cut_out(const Site &site, const std::vector<HalfSpace> &faces, int disc)
{
  const double radius = site.shape.radius, reach = DISC_REACH * radius;
  const Vec3 centre = disc_centre(site.shape, disc);
  solid.start({reach, reach, site.wall > 0.0 ? radius : reach}, OF_THE_BOX);
  if (disc > 0) solid.cut({{-1.0, 0.0, 0.0}, 0.5 * site.shape.spacing}, WITHIN_CELL);
  if (disc + 1 < site.shape.discs)
    solid.cut({{1.0, 0.0, 0.0}, 0.5 * site.shape.spacing}, WITHIN_CELL);
  for (const HalfSpace &face : faces) solid.cut({face.normal, -face.beyond(centre)}, EXPOSED);

  close.clear();
  for (const Rival &rival : rivals) {
    const Vec3 apart = rival.centre - centre;
    const double distance = apart.dot(apart);
    if (distance > 0.0 && distance < square(2.0 * reach))
      close.push_back({apart, rival.cell, distance});
  }
  std::sort(close.begin(), close.end(), [](auto &a, auto &b) { return a.distance < b.distance; });
  for (const Rival &rival : close) {
    const double distance = sqrt(rival.distance);
    if (distance > 2.0 * solid.radius()) break;
    solid.cut({rival.centre * (1.0 / distance), 0.5 * distance}, rival.cell);
  }

  std::array<bool, 6> open{};
  for (int n = 0; n < 2 * site.rank(); ++n) open[n] = solid.has_face(OF_THE_BOX + n);
  for (int n = 0; n < 6; ++n) {
    Vec3 way;
    way[n / 2] = n % 2 ? -1.0 : 1.0;
    if (open[n]) solid.cut({way, radius}, EXPOSED);
  }
}

void Surveyor::add_to(Territory &territory, const Vec3 &centre, bool flat) const
{
  solid.for_each_triangle([&](int label, const Vec3 &a, const Vec3 &b, const Vec3 &c) {
    const Vec3 area = (b - a).cross(c - a) * 0.5;
    const double volume = a.dot(area) / 3.0;
    territory.volume += volume;
    territory.centroid += (centre + (a + b + c) * 0.25) * volume;
    if (label >= 0) territory.shared_area[label] += area.norm();
    if (label >= WITHIN_CELL || (flat && (label == TOP || label == BOTTOM))) return;
    territory.exposed_area += area.norm();
    territory.exposed += area;
    territory.exposed_moment =
        territory.exposed_moment + Matrix::outer(area, centre + (a + b + c) * (1.0 / 3.0));
  });
}

Territory Surveyor::measure(const Site &site, const std::vector<HalfSpace> &faces,
                            const std::vector<Nearby> &nearby)
{
  list_rivals(site, nearby);
  Territory found;
  found.shared_area.assign(nearby.size(), 0.0);
  for (int disc = 0; disc < site.shape.discs; ++disc) {
    cut_out(site, faces, disc);
    add_to(found, disc_centre(site.shape, disc), site.wall > 0.0);
  }
  if (found.volume > 0.0) found.centroid = found.centroid * (1.0 / found.volume);
  if (site.wall == 0.0) return found;
  const double layers = site.wall / (2.0 * site.shape.radius);
  found.volume *= layers;
  found.exposed = found.exposed * layers;
  found.exposed_moment = found.exposed_moment * layers;
  found.exposed_area = found.volume / site.wall;
  return found;
}

}    // namespace Cardiac
