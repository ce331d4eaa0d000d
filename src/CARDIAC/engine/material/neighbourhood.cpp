// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/material/neighbourhood.h"

#include <set>

namespace Cardiac {
namespace {

using Neighbour = SiteRecord::Neighbour;

void sort_neighbours(Neighbours &list)
{
  std::sort(list.begin(), list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

// From a disc to those of other cells, in radii. Further ones seldom cut its territory.
constexpr double SEARCHED_RADII = 5.0;
// A cell on a spur of the tissue may look so much further.
constexpr double FURTHER_RADII = 3.0;

Candidate at_rest(const Cell &cell, const Box &box)
{
  return into_box({cell.id, cell.rest_shape, cell.rest_position, cell.rest_axis, {}, {}}, box);
}

Vec3 disc_of(const Candidate &cell, int disc)
{
  return cell.position + cell.axis * (cell.shape.place(disc) * cell.shape.spacing);
}

std::vector<CellId> pieces_of(const CellMap &map)
{
  UnionFind sets(map.slots());
  map.for_each_cell([&](int slot, const Cell &cell) {
    for (const Contact &c : cell.contacts) sets.join(slot, map.find(cell.id + c.partner, c.shift));
  });
  return lowest_connected(map, sets);
}

}    // namespace

CellMap map_with(const CellMap &own, const std::vector<Neighbours> &lists)
{
  std::set<CellId> foreign;
  for (std::size_t slot = 0; own.ranks.size() > 1 && slot < lists.size(); ++slot)
    for (const Neighbour &other : lists[slot])
      if (const int at = own.find(other.id); at < 0 || at >= own.own_slots())
        foreign.insert(other.id);
  return {own, {foreign.begin(), foreign.end()}};
}

void make_mutual(const CellMap &own, std::vector<Neighbours> &lists)
{
  struct Notice {
    CellId to;
    Neighbour from;
  };
  const CellMap map = map_with(own, lists);
  Communicator::Mail<Notice> mail(map.ranks.size());
  map.for_each_cell([&](int slot, const Cell &cell) {
    for (const Neighbour &other : lists[slot]) {
      const Neighbour back = other.back_to(cell.id);
      const int at = map.find(other.id);
      if (at >= map.own_slots() || !std::binary_search(lists[at].begin(), lists[at].end(), back))
        mail[map.owner(at)].push_back({other.id, back});
    }
  });
  for (const auto &notices : map.ranks.exchange(std::move(mail)))
    for (const Notice &notice : notices) lists[map.find(notice.to)].push_back(notice.from);
  for (Neighbours &list : lists) sort_neighbours(list);
}

Neighbourhood::Neighbourhood(const CellMap &own, const Vec3 &period) :
    box{{}, period}, map(own, gather(own)), pieces(pieces_of(own))
{
  pieces.resize(map.slots());
  map.forward(pieces);
  std::vector<Bounds> boxes(candidates.size());
  for (std::size_t n = 0; n < boxes.size(); ++n)
    for (const int end : {0, candidates[n].shape.discs - 1})
      for (const double margin : {-SEARCHED_RADII * widest, SEARCHED_RADII * widest})
        boxes[n].add(disc_of(candidates[n], end) + Vec3{margin, margin, margin});
  tree = BoxTree(boxes);
}

// Returns the IDs of other ranks' candidates.
std::vector<CellId> Neighbourhood::gather(const CellMap &own)
{
  double longest = 0.0;
  own.for_each_cell([&](int /*slot*/, const Cell &cell) {
    candidates.push_back(at_rest(cell, box));
    longest = max(longest, cell.rest_shape.length());
    widest = max(widest, cell.rest_shape.radius);
  });
  widest = own.ranks.most(widest);
  const double reach = own.ranks.most(longest) + (SEARCHED_RADII + FURTHER_RADII) * widest;
  candidates = surroundings(own.ranks, std::move(candidates), box, reach);
  std::set<CellId> foreign;
  for (const Candidate &cell : candidates)
    if (const int at = own.find(cell.id); at < 0 || at >= own.own_slots()) foreign.insert(cell.id);
  return {foreign.begin(), foreign.end()};
}

Neighbours Neighbourhood::around(int slot, bool further) const
{
  const Candidate own = at_rest(*map.cell(slot), box);
  std::vector<Vec3> centres;
  for (int disc = 0; disc < own.shape.discs; ++disc)
    for (int way = 0; way < (further ? 7 : 1); ++way) {
      centres.push_back(disc_of(own, disc));
      if (way > 0) centres.back()[way % 3] += (way > 3 ? FURTHER_RADII : -FURTHER_RADII) * widest;
    }
  std::vector<int> close;
  for (const Vec3 &centre : centres) {
    tree.search(centre, [&](int n) {
      const Candidate &other = candidates[n];
      const double half = 0.5 * other.shape.length() - other.shape.radius;
      const Vec3 apart = centre - other.position;
      const Vec3 across = apart - other.axis * std::clamp(apart.dot(other.axis), -half, half);
      if (across.dot(across) < square(0.99 * SEARCHED_RADII * widest)) close.push_back(n);
      return false;
    });
  }
  std::sort(close.begin(), close.end());
  close.erase(std::unique(close.begin(), close.end()), close.end());
  Neighbours found;
  for (const int n : close) {
    Neighbour other{candidates[n].id, {}};
    for (int i = 0; i < 3; ++i)
      other.shift[i] = static_cast<std::int8_t>(candidates[n].periods[i] - own.periods[i]);
    if (!(other == Neighbour{own.id, {}}) && pieces[map.find(other.id)] == pieces[slot])
      found.push_back(other);
  }
  std::sort(found.begin(), found.end());
  return found;
}

}    // namespace Cardiac
