// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/line_links.h"

#include <set>

namespace Cardiac {
namespace {

// In 1/ms. A lone line needs about this to start a wave. Where the nodes around have lines too,
// they share it.
constexpr double LONE_BRIDGE = 2.0;
constexpr std::size_t MOST_AT_A_CABLE = 200;

class LineJoiner {
 public:
  LineJoiner(Network &network, const Anatomy &anatomy, double reach) :
      network(network), anatomy(anatomy), reach(reach), has_line(anatomy.around.size())
  {
  }

  void note(const Simplex &line)
  {
    for (const int end : {0, 1}) {
      has_line[line.nodes[end]] = true;
      if (network.carriers[line.nodes[end]] < 0) add_cable_cell(line, end);
    }
  }

  void note_elsewhere(const Simplex &line)
  {
    for (const int end : {0, 1}) has_line[line.nodes[end]] = true;
  }

  void plan(const Simplex &line)
  {
    const int first = is_cable(line.nodes[0]) ? 1 : 0;
    const int a = line.nodes[first], b = line.nodes[1 - first];
    const int far = network.carriers[b];
    if (is_cable(a)) return planned.push_back({network.carriers[a], far, 0.0});
    const std::vector<int> cells = patch(a, line.corners[first]);
    const double rate = min(strength(a), is_cable(b) ? HUGE_VAL : strength(b));
    if (is_cable(b)) return plan_cable_end(cells, far, rate);
    for (const int cell : cells) planned.emplace_back(cell, facing(cell, line, b), rate);
    if (!ties_layers(line)) return;
    for (const int end : {0, 1})
      for (const int cell : patch(line.nodes[end], line.corners[end])) {
        const Vec3 &other = network.cells[facing(cell, line, line.nodes[1 - end])].axis;
        double &crossing = network.places[cell].crossing;
        crossing = max(crossing, network.cells[cell].axis.cross(other).norm());
      }
  }

  void finish()
  {
    for (const auto &[a, b, rate] : planned) network.join(a, b, rate);
    for (MeshPlace &place : network.places)
      if (place.dimension == 1) place.unit = cable_size;
  }

 private:
  bool is_cable(int node) const { return anatomy.around[node].empty(); }

  // It is short, and most nodes around have one too.
  bool ties_layers(const Simplex &line) const
  {
    const Simplex &element = anatomy.elements()[anatomy.around[line.nodes[0]].front()];
    return !anatomy.is_thick() &&
           square((line.corners[1] - line.corners[0]).norm()) < 2.0 * element.size() &&
           std::min(lines_around(line.nodes[0]), lines_around(line.nodes[1])) > 3;
  }

  // The mirror image suits both layers that face each other and edges that do.
  int facing(int cell, const Simplex &line, int node) const
  {
    const MeshPlace &place = network.places[cell];
    if (place.node >= 0 && line.has(place.node)) return network.carriers[node];
    const Vec3 way = line.corners[1] - line.corners[0];
    const double beyond =
        way.norm() == 0.0 ? 0.0 : (place.anchor - line.middle()).dot(way) / way.dot(way);
    return descend(network.carriers[node], place.anchor - way * (2.0 * beyond));
  }

  void add_cable_cell(const Simplex &line, int end)
  {
    Body cell = network.cells[0];
    cell.shape = Clump::of_length(1, cell.shape.radius, 0.0, cell.shape.solid);
    cell.position = line.corners[end];
    const Vec3 way = line.corners[1] - line.corners[0];
    cell.point_along(way.norm() > 0.0 ? way.unit() : Vec3{1.0, 0.0, 0.0});
    network.carriers[line.nodes[end]] = network.size();
    network.cells.push_back(cell);
    network.places.push_back({0, line.tag, -1, line.nodes[end], 1, 1.0, cell.position, -1.0, {}});
  }

  void plan_cable_end(const std::vector<int> &cells, int cable, double rate)
  {
    const std::size_t stride = 1 + cells.size() / MOST_AT_A_CABLE;
    for (std::size_t n = 0; n < cells.size(); n += stride)
      planned.push_back({cells[n], cable, rate * static_cast<double>(stride)});
    cable_size = max(cable_size, static_cast<double>(cells.size()));
  }

  // With the node itself.
  std::size_t lines_around(int node) const
  {
    std::set<int> with_lines;
    for (const int element : anatomy.around[node]) {
      const Simplex &s = anatomy.elements()[element];
      for (int n = 0; n < s.count; ++n)
        if (has_line[s.nodes[n]]) with_lines.insert(s.nodes[n]);
    }
    return with_lines.size();
  }

  // Between nodes it goes with the area or the volume that they stand for.
  double strength(int node) const
  {
    double share = 0.0;
    for (const int element : anatomy.around[node])
      share += anatomy.elements()[element].size() / anatomy.elements()[element].count;
    const MeshPlace &place = network.places[network.carriers[node]];
    return LONE_BRIDGE / static_cast<double>(lines_around(node)) *
           (place.node >= 0 ? share / place.unit : 1.0);
  }

  std::vector<int> patch(int node, const Vec3 &point) const
  {
    std::vector<int> cells{network.carriers[node]};
    // One cell cannot start a wave, so a lone line takes in those around.
    if (lines_around(node) == 1)
      for (const auto &other : network.places[cells[0]].neighbours)
        cells.push_back(static_cast<int>(other.partner));
    if (network.places[cells[0]].node >= 0) return cells;
    double radius = 0.0;
    for (const int element : anatomy.around[node])
      radius = max(radius, (anatomy.elements()[element].middle() - point).norm());
    std::set<CellId> seen(cells.begin(), cells.end());
    for (std::size_t n = 0; n < cells.size(); ++n)
      for (const auto &other : network.places[cells[n]].neighbours)
        if ((network.places[other.partner].anchor - point).norm() < min(radius, reach) &&
            seen.insert(other.partner).second)
          cells.push_back(static_cast<int>(other.partner));
    return cells;
  }

  int descend(int cell, const Vec3 &goal) const
  {
    const auto distance = [&](CellId n) { return (network.places[n].anchor - goal).norm(); };
    for (int before = -1; std::exchange(before, cell) != cell;)
      for (const auto &other : network.places[before].neighbours)
        if (distance(other.partner) < distance(cell)) cell = static_cast<int>(other.partner);
    return cell;
  }

  Network &network;
  const Anatomy &anatomy;
  const double reach;
  std::vector<bool> has_line;
  std::vector<std::tuple<int, int, double>> planned;    // so that no search follows a line
  double cable_size = 1.0;
};

}    // namespace

LineCounts join_by_lines(Network &network, const Anatomy &anatomy,
                         const std::vector<Simplex> &lines, const std::vector<bool> &free,
                         double reach, const std::function<bool(const Simplex &)> &wanted)
{
  LineCounts counts;
  LineJoiner joiner(network, anatomy, reach);
  std::vector<const Simplex *> kept;
  for (const Simplex &line : lines) {
    const int a = line.nodes[0], b = line.nodes[1];
    const auto has_both = [&](int element) { return anatomy.elements()[element].has(b); };
    if (a == b || line.fiber.norm() == 0.0 ||
        std::any_of(anatomy.around[a].begin(), anatomy.around[a].end(), has_both))
      continue;
    const auto has_cells = [&](int node) { return free[node] || !anatomy.around[node].empty(); };
    if (wanted && !wanted(line)) {
      if (has_cells(a) && has_cells(b)) joiner.note_elsewhere(line);
    } else if ((free[a] || network.carriers[a] >= 0) && (free[b] || network.carriers[b] >= 0))
      kept.push_back(&line);
    else
      ++counts.dangling;
  }
  for (const Simplex *line : kept) joiner.note(*line);
  for (const Simplex *line : kept) joiner.plan(*line);
  joiner.finish();
  counts.used = kept.size();
  return counts;
}

}    // namespace Cardiac
