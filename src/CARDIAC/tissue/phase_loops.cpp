// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/phase_loops.h"

#include "util/union_find.h"

#include <algorithm>
#include <map>
#include <set>

namespace Cardiac {
namespace {

struct PhaseNode {
  Vec3 place;
  std::vector<CellId> others;    // by links that no front cuts
};
using PhaseNodes = std::map<CellId, PhaseNode>;

struct PhaseLoop {
  std::vector<CellId> cells;
  Vec3 middle, area;
  int charge;                     // 0 in a volume
  std::vector<CellId> claimed;    // in a volume their neighbours too, or a filament would break up
};

// The cells in the order in which the wave passes them; none if there is no short way back.
std::vector<CellId> loop_through(const PhaseNodes &nodes, const PhaseLink &link)
{
  std::map<CellId, CellId> before{{link.ends[1], 0}};
  std::vector<CellId> rim{link.ends[1]}, loop;
  for (int hop = 0; hop <= 2 * LOOP_REACH && !before.count(link.ends[0]); ++hop)
    for (const CellId from : std::exchange(rim, {}))
      for (const CellId to : nodes.at(from).others)
        if (before.try_emplace(to, from).second) rim.push_back(to);
  for (CellId at = link.ends[0]; before.count(at); at = before[at]) loop.insert(loop.begin(), at);
  return loop;
}

std::vector<PhaseLoop> loops_of(const std::vector<PhaseLink> &links)
{
  PhaseNodes nodes;
  for (const PhaseLink &link : links)
    for (const int end : {0, 1}) {
      nodes[link.ends[end]].place = link.places[end];
      if (!link.front) nodes[link.ends[end]].others.push_back(link.ends[1 - end]);
    }
  std::vector<PhaseLoop> loops;
  for (const PhaseLink &link : links) {
    PhaseLoop loop{link.front ? loop_through(nodes, link) : std::vector<CellId>(), {}, {}, 0, {}};
    Vec3 last = link.places[0];
    for (const CellId cell : loop.cells) {
      const auto &[place, others] = nodes[cell];
      loop.claimed.push_back(cell);
      if (link.up.norm() == 0.0)
        loop.claimed.insert(loop.claimed.end(), others.begin(), others.end());
      loop.middle += place * (1.0 / static_cast<double>(loop.cells.size()));
      loop.area += (std::exchange(last, place) - link.places[0]).cross(place - link.places[0]);
    }
    if (link.up.norm() > 0.0) loop.charge = loop.area.dot(link.up) < 0.0 ? -1 : 1;
    if (!loop.cells.empty()) loops.push_back(loop);
  }
  std::stable_sort(loops.begin(), loops.end(),
                   [](auto &a, auto &b) { return a.cells.size() < b.cells.size(); });
  return loops;
}

int sense_of(const Vec3 &area)
{
  return std::max({area.x, area.y, area.z}, [](double a, double b) { return abs(a) < abs(b); }) <
                 0.0
             ? -1
             : 1;
}

}    // namespace

// Loops of one charge that claim a cell surround the same singularity.
std::vector<Singularity> find_singularities(std::vector<PhaseLink> links)
{
  std::sort(links.begin(), links.end(), [](auto &a, auto &b) { return a.ends < b.ends; });
  const std::vector<PhaseLoop> loops = loops_of(links);
  const int count = static_cast<int>(loops.size());
  UnionFind sets(count);
  std::map<std::pair<CellId, int>, int> first_at;
  for (int n = 0; n < count; ++n)
    for (const CellId cell : loops[n].claimed)
      sets.join(n, first_at.try_emplace({cell, loops[n].charge}, n).first->second);
  std::map<int, std::pair<Singularity, Vec3>> by_root;
  std::set<CellId> used;
  for (int n = 0; n < count; ++n) {
    const PhaseLoop &loop = loops[n];
    auto &[own, area] = by_root[sets.root(n)];
    area += loop.area;
    own.charge = loop.charge != 0 ? loop.charge : sense_of(area);
    const auto is_used = [&](CellId cell) { return used.count(cell) > 0; };
    if (!own.points.empty() &&
        (loop.charge != 0 || std::any_of(loop.cells.begin(), loop.cells.end(), is_used)))
      continue;
    // Two tips side by side must not name the same cell.
    const auto free = std::find_if_not(loop.cells.begin(), loop.cells.end() - 1, is_used);
    own.points.push_back({*free, loop.middle});
    used.insert(loop.cells.begin(), loop.cells.end());
  }
  std::vector<Singularity> found;
  found.reserve(by_root.size());
  for (const auto &entry : by_root) found.push_back(entry.second.first);
  return found;
}

void continue_tracks(std::vector<Singularity> &found, const std::vector<Singularity> &earlier,
                     double reach, double &last)
{
  std::vector<std::tuple<double, double, std::size_t>> matches;
  for (std::size_t n = 0; n < found.size(); ++n)
    for (const Singularity &old : earlier)
      for (const Singularity::Point &point : found[n].points)
        if (const double distance = (point.position - old.points[0].position).norm();
            distance < reach && (old.charge == found[n].charge || found[n].points.size() > 1))
          matches.emplace_back(point.cell == old.points[0].cell ? 0.0 : distance, old.track, n);
  std::sort(matches.begin(), matches.end());
  std::set<double> taken;
  for (const auto &[distance, track, n] : matches)
    if (found[n].track == 0.0 && taken.insert(track).second) found[n].track = track;
  for (Singularity &own : found)
    if (own.track == 0.0) own.track = last += 1.0;
}

}    // namespace Cardiac
