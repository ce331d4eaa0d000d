// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/mesh.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace Cardiac {
namespace {

Vec3 nearest_on_triangle(const std::array<Vec3, 3> &corners, const Vec3 &point)
{
  const Vec3 normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).unit();
  Vec3 nearest = point - normal * normal.dot(point - corners[0]);
  double least = HUGE_VAL;
  for (int n = 0; n < 3; ++n) {
    const Vec3 edge = corners[(n + 1) % 3] - corners[n], offset = point - corners[n];
    if (edge.cross(offset).dot(normal) >= 0.0) continue;    // on the inner side of this edge
    const Vec3 on_edge = nearest_between(corners[n], corners[(n + 1) % 3], point);
    if (const double distance = (on_edge - point).norm(); distance < least) {
      least = distance;
      nearest = on_edge;
    }
  }
  return nearest;
}

}    // namespace

double Simplex::size() const
{
  const Vec3 area = area_vector();
  return count == 3 ? 0.5 * area.norm() : abs(area.dot(corners[3] - corners[0])) / 6.0;
}

Vec3 Simplex::middle() const
{
  return std::accumulate(corners.begin(), corners.begin() + count, Vec3{}) * (1.0 / count);
}

Simplex::Weights Simplex::weights(const Vec3 &point) const
{
  const Vec3 a = corners[1] - corners[0], b = corners[2] - corners[0], p = point - corners[0];
  const Vec3 c = count == 4 ? corners[3] - corners[0] : a.cross(b);
  const Vec3 share =
      Vec3{p.dot(b.cross(c)), p.dot(c.cross(a)), count == 4 ? p.dot(a.cross(b)) : 0.0} *
      (1.0 / c.dot(a.cross(b)));
  return {1.0 - share.x - share.y - share.z, share.x, share.y, share.z};
}

Vec3 Simplex::nearest(const Vec3 &point) const
{
  if (count == 3) return nearest_on_triangle({corners[0], corners[1], corners[2]}, point);
  const Weights shares = weights(point);
  Vec3 found = point;
  double least = HUGE_VAL;
  for (int n = 0; n < 4; ++n) {
    if (shares[n] >= -1e-9) continue;
    const Vec3 on_face = nearest_on_triangle(
        {corners[(n + 1) % 4], corners[(n + 2) % 4], corners[(n + 3) % 4]}, point);
    if (const double distance = (on_face - point).norm(); distance < least) {
      least = distance;
      found = on_face;
    }
  }
  return found;
}

Bounds Simplex::bounds(double margin) const
{
  Bounds box;
  for (int n = 0; n < count; ++n) box.add(corners[n]);
  return box.grown(margin);
}

bool Simplex::has(int node) const
{
  return std::find(nodes.begin(), nodes.begin() + count, node) != nodes.begin() + count;
}

std::vector<int> Mesh::twins() const
{
  std::vector<int> order(points.size()), first(points.size());
  std::iota(order.begin(), order.end(), 0);
  const auto place = [&](int n) { return std::tie(points[n].x, points[n].y, points[n].z); };
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return place(a) < place(b); });
  for (std::size_t n = 0; n < order.size(); ++n)
    first[order[n]] =
        n > 0 && place(order[n - 1]) == place(order[n]) ? first[order[n - 1]] : order[n];
  return first;
}

void Mesh::weld(bool all)
{
  const std::vector<int> first = twins();
  std::vector<bool> meant(points.size(), all);
  for (const Simplex &s : simplices)
    for (int a = 0; a < s.count; ++a)
      for (int b = 0; b < a; ++b)
        if (s.nodes[a] != s.nodes[b] && first[s.nodes[a]] == first[s.nodes[b]])
          meant[first[s.nodes[a]]] = true;
  for (auto *list : {&simplices, &lines})
    for (Simplex &s : *list)
      for (int n = 0; n < s.count; ++n)
        if (meant[first[s.nodes[n]]]) s.nodes[n] = first[s.nodes[n]];
}

void Mesh::scale(double factor)
{
  for (Vec3 &point : points) point = point * factor;
  for (auto *list : {&simplices, &lines})
    for (Simplex &s : *list)
      for (Vec3 &corner : s.corners) corner = corner * factor;
}

}    // namespace Cardiac
