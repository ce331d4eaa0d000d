// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/network.h"

#include "tissue/disc_bins.h"

#include <map>

namespace Cardiac {
namespace {

constexpr double LONGEST_LINK = 4.6;    // between the centres of discs, in radii

// visit(a, b, elements) for each edge from a wanted node, with the elements that have it.
template <class Wanted, class Visit>
void for_each_mesh_edge(const Anatomy &anatomy, const Wanted &wanted, const Visit &visit)
{
  std::map<int, std::vector<int>> edges;
  for (int a = 0; a < static_cast<int>(anatomy.around.size()); ++a) {
    if (!wanted(a)) continue;
    edges.clear();
    for (const int element : anatomy.around[a]) {
      const Simplex &s = anatomy.elements()[element];
      for (int n = 0; n < s.count; ++n)
        if (s.nodes[n] > a) edges[s.nodes[n]].push_back(element);
    }
    for (const auto &[b, elements] : edges) visit(a, b, elements);
  }
}

class Joiner {
 public:
  Joiner(const Anatomy &anatomy, Network &network, const std::vector<int> &elements,
         const std::vector<Bounds> &within) :
      anatomy(anatomy),
      network(network), within(within), radius(network.cells[0].shape.radius),
      bins(LONGEST_LINK * radius, network.cells[0].shape.solid)
  {
    for (int n = 0; n < network.size(); ++n)
      for (int disc = 0; disc < network.cells[n].shape.discs; ++disc) {
        bins.add(network.cells[n].disc_position(disc), elements[cell_of.size()]);
        cell_of.push_back(n);
      }
  }

  // Gabriel's graph: no third disc is within the sphere that two span.
  void join_neighbours()
  {
    std::vector<Vec3> ways;
    for (std::size_t n = 0; n < cell_of.size(); ++n) {
      const DiscBins::Disc &own = bins.discs[n];
      ways.clear();
      for (const auto &[distance, other] : near(own.centre)) {
        const Vec3 way = bins.discs[other].centre - own.centre;
        const auto hides = [&](const Vec3 &nearer) {
          return nearer.dot(nearer - way) < 1e-6 * nearer.dot(nearer);
        };
        if (other == static_cast<int>(n)) continue;
        if (std::any_of(ways.begin(), ways.end(), hides)) {
          note_nearby(cell_of[n], own.element, other);
        } else if (sees(own.element, other)) {
          ways.push_back(way);
          network.join(cell_of[n], cell_of[other]);
        }
      }
    }
    for (int n = 0; n < network.size(); ++n) {
      std::vector<CellId> &nearby = network.places[n].nearby;
      const auto joined = [&](CellId other) {
        return network.are_joined(n, static_cast<int>(other));
      };
      nearby.erase(std::remove_if(nearby.begin(), nearby.end(), joined), nearby.end());
    }
  }

  // Follows every edge, so that no neck, fold or single common node is left open.
  void stitch(const std::vector<Vec3> &points)
  {
    for (std::size_t node = 0; node < points.size(); ++node)
      if (!anatomy.around[node].empty())
        network.carriers[node] = carrier(points[node], anatomy.around[node].front());
    double longest = 0.0;
    for (const Simplex &s : anatomy.elements())
      for (int n = 1; n < s.count; ++n)
        longest = max(longest, 2.0 * (s.corners[n] - s.corners[0]).norm());
    const auto wanted = [&](int node) { return is_within(points[node], longest); };
    for_each_mesh_edge(anatomy, wanted, [&](int a, int b, const std::vector<int> &elements) {
      const int parts = 1 + static_cast<int>((points[b] - points[a]).norm() / (2.0 * radius));
      int last = network.carriers[a];
      for (int part = 1; part < parts; ++part) {
        const Vec3 point =
            points[a] + (points[b] - points[a]) * (static_cast<double>(part) / parts);
        const int here = carrier(point, elements[0]);
        join_unless_close(std::exchange(last, here), here);
        for (std::size_t n = 1;
             here >= 0 && n < elements.size() && is_fold(elements[0], elements[n]); ++n)
          join_unless_close(here, carrier(point, elements[n]));
      }
      join_unless_close(last, network.carriers[b]);
    });
  }

 private:
  const std::vector<std::pair<double, int>> &near(const Vec3 &point)
  {
    found.clear();
    bins.for_each_near(point, [&](int n) {
      const Vec3 apart = bins.discs[n].centre - point;
      found.emplace_back(apart.dot(apart), n);
    });
    std::sort(found.begin(), found.end());
    return found;
  }

  bool sees(int element, int disc) const
  {
    return anatomy.joins(element, bins.discs[disc].element, bins.discs[disc].centre);
  }

  void note_nearby(int cell, int element, int disc)
  {
    const int other = cell_of[disc];
    std::vector<CellId> &nearby = network.places[cell].nearby;
    if (other <= cell || std::count(nearby.begin(), nearby.end(), other) > 0 ||
        network.are_joined(cell, other) || !sees(element, disc))
      return;
    nearby.push_back(other);
    network.places[other].nearby.push_back(cell);
  }

  bool is_within(const Vec3 &point, double margin) const
  {
    return std::any_of(within.begin(), within.end(),
                       [&](const Bounds &box) { return box.near(point, margin); });
  }

  int carrier(const Vec3 &point, int element)
  {
    if (!is_within(point, 0.0)) return -1;
    for (const auto &[distance, disc] : near(point))
      if (sees(element, disc)) return cell_of[disc];
    return -1;
  }

  bool is_fold(int a, int b) const
  {
    const Simplex &one = anatomy.elements()[a], &other = anatomy.elements()[b];
    if (anatomy.is_thick()) return false;
    return !anatomy.joins(a, b, other.middle()) || !anatomy.joins(b, a, one.middle());
  }

  void join_unless_close(int a, int b)
  {
    if (a < 0 || b < 0 || a == b) return;
    for (const auto &between : network.places[a].neighbours)
      if (network.are_joined(static_cast<int>(between.partner), b)) return;
    network.join(a, b);
  }

  const Anatomy &anatomy;
  Network &network;
  const std::vector<Bounds> &within;
  const double radius;
  DiscBins bins;
  std::vector<int> cell_of;    // each disc
  std::vector<std::pair<double, int>> found;
};

Vec3 aligned_with(const Vec3 &sum, const Vec3 &direction)
{
  return direction * (direction.dot(sum) < 0.0 ? -1.0 : 1.0);
}

// It has the mean fibre and normal of the elements at its node, and the tag of most of them.
void settle_at_node(const Anatomy &anatomy, Body &cell, MeshPlace &place)
{
  std::map<int, std::pair<double, int>> tags;
  Vec3 fiber, up;
  for (const int element : anatomy.around[place.node]) {
    const Medium::Site site = anatomy.walk(element, place.anchor);
    const double size = anatomy.elements()[element].size();
    fiber += aligned_with(fiber, site.fiber) * size;
    up += aligned_with(up, site.up) * size;
    tags[site.tag] = {tags[site.tag].first + size, element};
  }
  const auto most = std::max_element(
      tags.begin(), tags.end(), [](auto &a, auto &b) { return a.second.first < b.second.first; });
  std::tie(place.tag, place.element) = std::tie(most->first, most->second.second);
  const Vec3 level = untwisted<3, double>(fiber.unit(), up.unit());
  const bool flat = !anatomy.is_thick() && level.norm() > 0.1;
  cell.position = place.anchor;
  cell.point_along((flat ? level : fiber).unit());
  if (flat) cell.side = up.cross(cell.axis).unit();
}

void share_out(const Anatomy &anatomy, Network &network)
{
  for (MeshPlace &place : network.places) {
    place.dimension = anatomy.is_thick() ? 3 : 2;
    place.unit = anatomy.size() / network.size();
  }
}

}    // namespace

Network Network::of_packing(const Anatomy &anatomy, Packed packed, const std::vector<Vec3> &points,
                            const std::vector<Bounds> &within)
{
  Network network{std::move(packed.cells), {}, std::vector<int>(points.size(), -1)};
  if (network.cells.empty()) return network;
  network.places.reserve(network.cells.size());
  std::size_t first = 0;
  for (const Body &cell : network.cells) {
    const Medium::Site site =
        anatomy.walk(packed.elements[first + cell.shape.center_disc()], cell.position);
    first += cell.shape.discs;
    MeshPlace &place = network.places.emplace_back();
    std::tie(place.tag, place.element, place.anchor) = std::tie(site.tag, site.element, site.point);
  }
  share_out(anatomy, network);
  Joiner joiner(anatomy, network, packed.elements, within);
  joiner.join_neighbours();
  joiner.stitch(points);
  return network;
}

Network Network::of_nodes(const Anatomy &anatomy, const Body &model,
                          const std::vector<Vec3> &points)
{
  Network network{{}, {}, std::vector<int>(points.size(), -1)};
  for (int node = 0; node < static_cast<int>(points.size()); ++node) {
    if (anatomy.around[node].empty()) continue;
    network.carriers[node] = network.size();
    MeshPlace &place = network.places.emplace_back();
    std::tie(place.node, place.anchor) = std::tie(node, points[node]);
    settle_at_node(anatomy, network.cells.emplace_back(model), place);
  }
  share_out(anatomy, network);
  const auto every = [](int /*node*/) { return true; };
  for_each_mesh_edge(anatomy, every, [&](int a, int b, const std::vector<int> & /*elements*/) {
    network.join(network.carriers[a], network.carriers[b]);
  });
  return network;
}

bool Network::are_joined(int a, int b) const
{
  const auto &list = places[a].neighbours;
  return std::any_of(list.begin(), list.end(), [&](auto &other) { return other.partner == b; });
}

void Network::join(int a, int b, double bridge)
{
  if (a == b || are_joined(a, b)) return;
  places[a].neighbours.push_back({b, {}, bridge});
  places[b].neighbours.push_back({a, {}, bridge});
}

void Network::widen(const Anatomy &anatomy)
{
  std::vector<std::pair<int, int>> added;
  for (int a = 0; a < size(); ++a) {
    std::map<int, int> common;
    for (const auto &between : places[a].neighbours)
      for (const auto &other : places[between.partner].neighbours)
        if (other.partner > a) ++common[static_cast<int>(other.partner)];
    for (const auto &[b, count] : common)
      if (count >= (anatomy.is_thick() ? 3 : 2) &&
          anatomy.joins(places[a].element, places[b].element, places[b].anchor))
        added.emplace_back(a, b);
  }
  for (const auto &[a, b] : added) join(a, b);
}

// On a surface, an offset is turned into the cell's plane, and keeps its length.
void Network::measure(int evening_rounds)
{
  constexpr double EVENING = 0.6, LEAST_FOLD = 0.8;    // the cosine between normals
  const auto up = [&](CellId n) { return cells[n].axis.cross(cells[n].frame().side); };
  std::vector<Vec3> at;
  at.reserve(places.size());
  for (const MeshPlace &place : places) at.push_back(place.anchor);
  for (int round = 0; round <= evening_rounds; ++round) {
    std::vector<Vec3> next = at;
    for (int n = 0; n < size(); ++n) {
      Vec3 sum;
      double count = 0.0;
      bool folded = false;
      for (auto &[partner, offset, bridge, fold] : places[n].neighbours) {
        offset = in_frame(cells[n].frame(), at[partner] - at[n]);
        if (bridge > 0.0) continue;
        if (round == 0 && places[n].dimension == 2 && abs(up(n).dot(up(partner))) < LEAST_FOLD)
          fold = offset.z > 0.0 ? 1 : -1;
        folded = folded || fold != 0;
        if (const double level = std::hypot(offset.x, offset.y); places[n].dimension == 2)
          offset = level > 0.0 ? Vec3{offset.x, offset.y, 0.0} * (offset.norm() / level)
                               : Vec3{0.0, offset.z, 0.0};
        sum += offset;
        count += 1.0;
      }
      if (round < evening_rounds && !folded && places[n].dimension > 1 && places[n].is_inner())
        next[n] += cells[n].frame().to_lab(sum * (EVENING / count));
    }
    at = std::move(next);
  }
}

}    // namespace Cardiac
