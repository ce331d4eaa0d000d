// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/anatomy.h"

#include "util/union_find.h"

namespace Cardiac {
Anatomy::Anatomy(std::vector<Simplex> elements, double slack) :
    simplices(std::move(elements)), slack(slack),
    thick(std::any_of(simplices.begin(), simplices.end(), [](auto &s) { return s.count == 4; }))
{
  for (Simplex &s : simplices) {
    const double length = s.fiber.norm();
    if (s.count == 3) s.fiber = untwisted<3, double>(s.fiber, s.area_vector().unit());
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
  for (std::size_t n = 0; n < boxes.size(); ++n) {
    bounds.include(simplices[n].bounds(0.0));
    boxes[n] = simplices[n].bounds(thick ? 1e-6 * slack : slack);
  }
  tree = BoxTree(boxes);
}

Medium::Site Anatomy::site_in(int element, const Vec3 &point) const
{
  const Simplex &s = simplices[element];
  Site site{point, s.fiber, thick ? Vec3{0.0, 0.0, 1.0} : s.area_vector().unit(), s.tag,
            around.empty() ? -1 : element};
  if (!fibers) return site;
  const Vec3 fiber = thick ? fibers(point) : untwisted<3, double>(fibers(point), site.up);
  if (fiber.norm() > 1e-6) site.fiber = fiber.unit();
  return site;
}

std::optional<Medium::Site> Anatomy::at(const Vec3 &point) const
{
  int found = -1;
  Vec3 place = point;
  double least = slack;
  tree.search(point, [&](int n) {
    if (thick) {
      const Simplex::Weights shares = simplices[n].weights(point);
      if (*std::min_element(shares.begin(), shares.end()) >= -1e-9) found = n;
      return found >= 0;
    }
    const Vec3 nearest = simplices[n].nearest(point);
    if (const double distance = (nearest - point).norm(); distance < least) {
      least = distance;
      std::tie(found, place) = std::tie(n, nearest);
    }
    return false;
  });
  if (found < 0) return {};
  return site_in(found, place);
}

// An element may be larger than a patch.
void Anatomy::for_each_seed(const Bounds &patch, const Visit &visit) const
{
  constexpr double SLACKS_APART = 40.0;
  if (!patch.is_everywhere()) return subdivide(patch, SLACKS_APART * slack, visit);
  for (int n = 0; n < static_cast<int>(simplices.size()); ++n)
    visit(simplices[n].middle(), around.empty() ? -1 : n);
}

void Anatomy::connect(std::size_t nodes)
{
  around.assign(nodes, {});
  const int count = static_cast<int>(simplices.size());
  UnionFind sets(count);
  for (int n = 0; n < count; ++n)
    for (int corner = 0; corner < simplices[n].count; ++corner) {
      std::vector<int> &others = around[simplices[n].nodes[corner]];
      others.push_back(n);
      sets.join(n, others.front());
    }
  for (int n = 0; n < count; ++n) pieces.push_back(sets.root(n));
}

// Into an element that has the corner, edge or face on which `at` lies. Two solids may have cut
// their common face along different diagonals.
bool Anatomy::step_nearer(int &element, Vec3 &at, const Vec3 &point) const
{
  const Simplex &s = simplices[element];
  const Simplex::Weights shares = s.weights(at);
  std::array<int, 4> held{};
  int count = 0;
  for (int n = 0; n < s.count; ++n)
    if (shares[n] > 1e-7) held[count++] = s.nodes[n];
  const double rounding = 1e-7 * slack;
  double least = (at - point).norm() - rounding;
  const Vec3 start = at;
  const int before = element;
  for (int n = 0; n < (thick ? count : 1) && count < s.count && least > 0.0 && element == before;
       ++n)
    for (const int other : around[held[n]]) {
      const Simplex &next = simplices[other];
      const auto shared = std::count_if(held.begin(), held.begin() + count,
                                        [&](int node) { return next.has(node); });
      if (other == before ||
          (shared < count &&
           !(thick && shared + 1 == count && (next.nearest(start) - start).norm() < 1e-3 * slack)))
        continue;
      const Vec3 nearest = next.nearest(point);
      if (const double distance = (nearest - point).norm(); distance < least) {
        least = distance;
        std::tie(element, at) = std::tie(other, nearest);
      }
    }
  return element != before;
}

Medium::Site Anatomy::walk(int element, const Vec3 &point) const
{
  Vec3 at = simplices[element].nearest(point);
  while (step_nearer(element, at, point)) {
  }
  return site_in(element, at);
}

// Where a face of a solid is warped, the two ways of cutting it leave a sliver between them.
std::optional<Medium::Site> Anatomy::reached(int element, const Vec3 &point) const
{
  if (element < 0) return at(point);
  const Site site = walk(element, point);
  if ((site.point - point).norm() < (thick ? 1e-6 * slack : slack)) return site;
  if (!thick) return {};
  const auto beyond = at(point);
  const auto touches = [&](int node) { return simplices[beyond->element].has(node); };
  const Simplex &last = simplices[site.element];
  return beyond && std::count_if(last.nodes.begin(), last.nodes.end(), touches) > 1 ? beyond
                                                                                    : std::nullopt;
}

bool Anatomy::joins(int element, int other, const Vec3 &point) const
{
  if (element == other || element < 0 || other < 0) return true;
  if (pieces[element] != pieces[other]) return false;
  const Vec3 goal = simplices[other].nearest(point);
  const auto site = reached(element, goal);
  return site && (site->point - goal).norm() < 1e-3 * slack;
}

void Anatomy::for_each_probe(const Bounds &patch, double spacing, const Visit &visit) const
{
  if (!around.empty()) subdivide(patch, spacing, visit);
}

// Each element is halved across its longest edge until none is longer than the spacing.
void Anatomy::subdivide(const Bounds &patch, double spacing, const Visit &visit) const
{
  std::vector<Simplex> parts;
  for (int n = 0; n < static_cast<int>(simplices.size()); ++n) {
    const Bounds box = simplices[n].bounds(0.0);
    const bool inside = patch.holds(box.low) && patch.holds(box.high);
    if (patch.overlaps(box)) parts = {simplices[n]};
    while (!parts.empty()) {
      Simplex &part = parts.back();
      if (!inside && !patch.overlaps(part.bounds(0.0))) {
        parts.pop_back();
        continue;
      }
      std::tuple longest{spacing, -1, -1};
      for (int a = 0; a < part.count; ++a)
        for (int b = 0; b < a; ++b)
          longest = std::max(longest, {(part.corners[a] - part.corners[b]).norm(), a, b});
      if (const auto [length, a, b] = longest; a >= 0) {
        Simplex other = part;
        part.corners[a] = other.corners[b] = (part.corners[a] + part.corners[b]) * 0.5;
        parts.push_back(other);
      } else {
        if (patch.holds(part.middle())) visit(part.middle(), around.empty() ? -1 : n);
        parts.pop_back();
      }
    }
  }
}

}    // namespace Cardiac
