// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/anatomy.h"

namespace Cardiac {
namespace {

Vec3 area_vector(const Simplex &s)
{
  return (s.corners[1] - s.corners[0]).cross(s.corners[2] - s.corners[0]);
}

bool in_tetrahedron(const Simplex &s, const Vec3 &point)
{
  const Vec3 a = s.corners[1] - s.corners[0], b = s.corners[2] - s.corners[0];
  const Vec3 c = s.corners[3] - s.corners[0], p = point - s.corners[0];
  const Vec3 share =
      Vec3{p.dot(b.cross(c)), p.dot(c.cross(a)), p.dot(a.cross(b))} * (1.0 / c.dot(a.cross(b)));
  return std::min({share.x, share.y, share.z, 1.0 - share.x - share.y - share.z}) >= -1e-9;
}

Vec3 nearest_on_triangle(const Simplex &s, const Vec3 &point)
{
  const Vec3 normal = area_vector(s).unit();
  Vec3 nearest = point - normal * normal.dot(point - s.corners[0]);
  double least = HUGE_VAL;
  for (int n = 0; n < 3; ++n) {
    const Vec3 edge = s.corners[(n + 1) % 3] - s.corners[n], offset = point - s.corners[n];
    if (edge.cross(offset).dot(normal) >= 0.0) continue;    // on the inner side of this edge
    const Vec3 on_edge =
        s.corners[n] + edge * std::clamp(offset.dot(edge) / edge.dot(edge), 0.0, 1.0);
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
  const Vec3 area = area_vector(*this);
  return count == 3 ? 0.5 * area.norm() : abs(area.dot(corners[3] - corners[0])) / 6.0;
}

Vec3 Simplex::middle() const
{
  return std::accumulate(corners.begin(), corners.begin() + count, Vec3{}) * (1.0 / count);
}

Anatomy::Anatomy(std::vector<Simplex> elements, double slack) :
    simplices(std::move(elements)), slack(slack),
    thick(std::any_of(simplices.begin(), simplices.end(), [](auto &s) { return s.count == 4; }))
{
  for (Simplex &s : simplices) {
    const double length = s.fiber.norm();
    if (s.count == 3) s.fiber = untwisted<3, double>(s.fiber, area_vector(s).unit());
    const bool counts = (s.count == 4) == thick && s.size() > 0.0;
    const bool usable = counts && s.fiber.norm() > 1e-6 * length;
    s.fiber = usable ? s.fiber.unit() : Vec3{};
    if (usable) total_size += s.size();
    if (counts && !usable) ++fiberless;
  }
  simplices.erase(std::remove_if(simplices.begin(), simplices.end(),
                                 [](auto &s) { return s.fiber.norm() == 0.0; }),
                  simplices.end());
  if (simplices.empty())
    throw Failure("the mesh has no surface or volume element with a fibre along it");

  std::vector<Bounds> boxes(simplices.size());
  const Vec3 margin = Vec3{1.0, 1.0, 1.0} * (thick ? 1e-6 * slack : slack);
  for (std::size_t n = 0; n < boxes.size(); ++n) {
    for (int corner = 0; corner < simplices[n].count; ++corner)
      boxes[n].add(simplices[n].corners[corner]);
    bounds.include(boxes[n]);
    boxes[n] = {boxes[n].low - margin, boxes[n].high + margin};
  }
  tree = BoxTree(boxes);
}

std::optional<Medium::Site> Anatomy::at(const Vec3 &point) const
{
  std::optional<Site> site;
  double least = slack;
  tree.search(point, [&](int n) {
    const Simplex &s = simplices[n];
    if (thick) {
      if (in_tetrahedron(s, point)) site = {point, s.fiber, {0.0, 0.0, 1.0}, s.tag};
      return site.has_value();
    }
    const Vec3 nearest = nearest_on_triangle(s, point);
    if (const double distance = (nearest - point).norm(); distance < least) {
      least = distance;
      site = {nearest, s.fiber, area_vector(s).unit(), s.tag};
    }
    return false;
  });
  if (!site || !fibers) return site;
  Vec3 fiber = fibers(site->point);
  if (!thick) fiber = untwisted<3, double>(fiber, site->up);
  if (fiber.norm() > 1e-6) site->fiber = fiber.unit();
  return site;
}

void Anatomy::for_each_seed(const std::function<void(const Vec3 &)> &visit) const
{
  for (const Simplex &s : simplices) visit(s.middle());
}

}    // namespace Cardiac
