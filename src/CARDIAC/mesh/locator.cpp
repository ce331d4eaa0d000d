// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/locator.h"

#include <queue>

namespace Cardiac {

Locator::Locator(const Mesh &mesh, double reach) : mesh(mesh), reach(reach)
{
  std::vector<Bounds> boxes;
  boxes.reserve(mesh.simplices.size());
  for (const Simplex &s : mesh.simplices) boxes.push_back(s.bounds(reach));
  tree = BoxTree(boxes);
}

MeshPlace Locator::place_of(const Cell &cell)
{
  MeshPlace plain;
  plain.anchor = cell.bonded ? cell.rest_position : cell.body.position;
  return MeshPlace::of(cell).value_or(plain);
}

std::optional<Locator::Spot> Locator::find(const Vec3 &point, int node) const
{
  std::optional<Spot> found;
  double least = reach;
  tree.search(point, [&](int n) {
    const Simplex &s = mesh.simplices[n];
    if (!s.bounds(least).holds(point) || !(s.size() > 0.0)) return false;
    const Vec3 nearest = s.nearest(point);
    const double distance =
        (nearest - point).norm() + (node < 0 || s.has(node) ? 0.0 : 1e-9 * reach);
    if (distance < least) found = {&s, s.weights(nearest)};
    least = min(least, distance);
    return least < 1e-12 * reach;
  });
  return found;
}

// Each cell spreads from the corners of its element, along edges.
std::vector<CellId> carriers_of_points(const Mesh &mesh, const std::vector<Anchor> &anchors)
{
  std::vector<std::vector<const Simplex *>> around(mesh.points.size());
  for (const Simplex &s : mesh.simplices)
    for (int n = 0; n < s.count; ++n) around[s.nodes[n]].push_back(&s);
  std::vector<std::pair<double, CellId>> best(mesh.points.size(), {HUGE_VAL, 0});
  using Offer = std::tuple<double, int, const Anchor *>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  const auto offer = [&](const Anchor &anchor, const Simplex &element) {
    for (int n = 0; n < element.count; ++n) {
      const std::pair claim((element.corners[n] - anchor.point).norm(), anchor.id);
      if (claim.first > anchor.reach || claim >= best[element.nodes[n]]) continue;
      best[element.nodes[n]] = claim;
      offers.emplace(claim.first, element.nodes[n], &anchor);
    }
  };
  double reach = 0.0;
  for (const Anchor &anchor : anchors) reach = max(reach, 0.25 * anchor.reach);
  const Locator locator(mesh, reach);
  for (const Anchor &anchor : anchors) {
    const auto node = static_cast<std::size_t>(anchor.node);
    if (node < best.size() && (mesh.points[node] - anchor.point).norm() < 1e-6 * anchor.reach)
      best[node] = {-1.0, anchor.id};
    else if (const auto spot = locator.find(anchor.point))
      offer(anchor, *spot->element);
  }
  while (!offers.empty()) {
    const auto [distance, node, anchor] = offers.top();
    offers.pop();
    if (best[node].second != anchor->id) continue;
    for (const Simplex *element : around[node]) offer(*anchor, *element);
  }
  const std::vector<int> twins = mesh.twins();
  std::vector<CellId> carriers;
  carriers.reserve(best.size());
  for (std::size_t n = 0; n < best.size(); ++n)
    carriers.push_back(best[best[n].second == 0 ? twins[n] : n].second);
  return carriers;
}

}    // namespace Cardiac
