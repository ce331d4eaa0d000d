// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "material/embedding.h"

#include "tissue/origin.h"

namespace Cardiac {
namespace {

double reach_of(const Rod &rod)
{
  return (DISC_REACH + 1.0) * rod.radius + 0.5 * rod.wall;
}

BoxTree<Bounds> tree_of(const std::vector<Rod> &cells)
{
  std::vector<Bounds> boxes(cells.size());
  for (std::size_t n = 0; n < cells.size(); ++n) {
    const Rod &rod = cells[n];
    for (const double end : {-rod.half_length, rod.half_length})
      for (const double margin : {-reach_of(rod), reach_of(rod)})
        boxes[n].add(rod.middle + rod.axis * end + Vec3{margin, margin, margin});
  }
  return BoxTree(boxes);
}

// Outwards from the points that have a cell, edge by edge.
void spread(const Surface &surface, std::vector<int> &rods)
{
  std::vector<std::vector<int>> onward(rods.size());
  for (const Surface::Triangle &t : surface.triangles)
    for (const int from : t)
      for (const int to : t)
        if (rods[to] < 0) onward[from].push_back(to);
  std::vector<int> queue;
  for (int n = 0; n < static_cast<int>(rods.size()); ++n)
    if (rods[n] >= 0 && !onward[n].empty()) queue.push_back(n);
  for (std::size_t next = 0; next < queue.size(); ++next)
    for (const int to : onward[queue[next]])
      if (rods[to] < 0) {
        rods[to] = rods[queue[next]];
        queue.push_back(to);
      }
}

}    // namespace

Rod Rod::of(const Cell &cell)
{
  const Clump &shape = cell.rest_shape;
  return {cell.id,      cell.rest_position,   cell.rest_axis, 0.5 * shape.length() - shape.radius,
          shape.radius, Origin::of(cell).wall};
}

double Rod::distance(const Vec3 &point) const
{
  const Vec3 offset = point - middle;
  return (offset - axis * std::clamp(offset.dot(axis), -half_length, half_length)).norm();
}

Embedding::Embedding(const Surface &surface, const std::vector<Rod> &cells)
{
  const BoxTree<Bounds> tree = tree_of(cells);
  for (const Vec3 &point : surface.points) {
    std::pair<double, int> best{HUGE_VAL, -1};
    tree.search(point, [&](int n) {
      if (const double distance = cells[n].distance(point); distance < reach_of(cells[n]))
        best = std::min(best, {distance, n});
      return false;
    });
    rods.push_back(best.second);
    near.push_back(best.second >= 0);
  }
  const auto far = static_cast<std::size_t>(std::count(near.begin(), near.end(), false));
  if (far > 0 && 2 * far < near.size()) spread(surface, rods);
  if (const auto lost = std::find(rods.begin(), rods.end(), -1); lost != rods.end()) {
    const Vec3 &point = surface.points[lost - rods.begin()];
    throw Failure("it does not lie on the group's cells at rest: ", far, " of its ", near.size(),
                  " points, such as (", point.x, ", ", point.y, ", ", point.z,
                  "), are far from all. See also the keyword scale");
  }
}

}    // namespace Cardiac
