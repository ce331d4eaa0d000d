// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/mesh_patches.h"

#include "mesh/line_links.h"

namespace Cardiac {

MeshPatches::MeshPatches(const Anatomy &anatomy, const Mesh &mesh, const std::vector<bool> &free,
                         const Clump &shape, double cells_each, const Joining &joining) :
    anatomy(anatomy),
    mesh(mesh), free(free), joining(joining), reach(Patchwork::reach_of(shape))
{
  const PatchGrid grid(anatomy.bounds, shape, anatomy.is_thick(), cells_each);
  std::map<std::int64_t, int> patch_at;
  for (const Simplex &s : anatomy.elements())
    for (const std::int64_t index : grid.indices_in(s.bounds(0.0))) patch_at[index];
  for (auto &[index, patch] : patch_at) {
    patch = static_cast<int>(boxes.size());
    boxes.push_back(grid.patch(index));
    wanted.push_back({boxes.back().grown(reach)});
  }
  boxes.emplace_back();
  wanted.emplace_back();
  if (!anatomy.around.empty()) want_line_ends(grid, patch_at);
}

bool MeshPatches::is_wanted(int patch, const Simplex &line) const
{
  const auto concerns = [&](int end) {
    if (patch + 1 == static_cast<int>(boxes.size())) return free[line.nodes[end]];
    return !free[line.nodes[end]] &&
           boxes[patch].near(line.corners[end], joining.line_reach + reach);
  };
  return concerns(0) || concerns(1);
}

// A patch needs the cells around both ends of its lines. Those in one other patch share a region.
void MeshPatches::want_line_ends(const PatchGrid &grid, const std::map<std::int64_t, int> &patch_at)
{
  const double around = joining.line_reach + reach;
  std::map<std::pair<int, std::int64_t>, Bounds> regions;
  for (const Simplex &line : mesh.lines) {
    if (line.fiber.norm() == 0.0) continue;
    std::vector<int> concerned{static_cast<int>(boxes.size()) - 1};
    for (const int end : {0, 1})
      for (const auto index :
           grid.indices_in(Bounds{line.corners[end], line.corners[end]}.grown(around)))
        if (patch_at.count(index)) concerned.push_back(patch_at.at(index));
    for (const int end : {0, 1}) {
      const Bounds point{line.corners[end], line.corners[end]};
      if (free[line.nodes[end]]) cable_nodes[line.nodes[end]];
      for (const int patch : concerned)
        if (is_wanted(patch, line))
          regions[{patch, grid.indices_in(point)[0]}].include(point.grown(around));
    }
  }
  for (const auto &[key, region] : regions) wanted[key.first].push_back(region);
  CellId count = 0;
  for (auto &listed : cable_nodes) listed.second = ++count;
}

MeshCells MeshPatches::join(int patch, Patchwork::View view, CellId packed,
                            const std::function<bool(const Body &)> &fits) const
{
  Network network =
      Network::of_packing(anatomy, std::move(view.packed), mesh.points, wanted[patch]);
  if (network.cells.empty()) return {std::move(network), {}};
  for (MeshPlace &place : network.places) place.unit = anatomy.size() / static_cast<double>(packed);
  if (joining.wide) network.widen(anatomy);
  join_by_lines(network, anatomy, mesh.lines, free, joining.line_reach,
                [&](const Simplex &line) { return is_wanted(patch, line); });
  network.measure(joining.evening_rounds);
  for (std::size_t n = view.numbers.size(); n < network.cells.size(); ++n)
    view.numbers.push_back(fits(network.cells[n]) ? packed + cable_nodes.at(network.places[n].node)
                                                  : 0);
  return {std::move(network), std::move(view.numbers)};
}

}    // namespace Cardiac
