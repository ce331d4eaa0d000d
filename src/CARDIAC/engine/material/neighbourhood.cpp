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

Shift combined(const Shift &a, int sense, const Shift &b)
{
  Shift sum;
  for (int i = 0; i < 3; ++i) sum[i] = static_cast<std::int8_t>(a[i] + sense * b[i]);
  return sum;
}

template <class ListOf> CellMap map_of_lists(const CellMap &own, const ListOf &list_of)
{
  std::set<CellId> foreign;
  if (own.ranks.size() > 1)
    own.for_each_cell([&](int slot, const Cell & /*cell*/) {
      for (const Neighbour &other : list_of(slot))
        if (const int at = own.find(other.id); at < 0 || at >= own.own_slots())
          foreign.insert(other.id);
    });
  return {own, {foreign.begin(), foreign.end()}};
}

std::vector<Neighbours> bonded_to_each(const CellMap &own)
{
  std::vector<Neighbours> lists(own.own_slots());
  own.for_each_cell([&](int slot, const Cell &cell) {
    for (const Contact &c : cell.contacts)
      if (const Neighbour other{cell.id + c.partner, c.shift};
          lists[slot].empty() || !(lists[slot].back() == other))
        lists[slot].push_back(other);
  });
  make_mutual(own, lists);
  return lists;
}

}    // namespace

CellMap map_with(const CellMap &own, const std::vector<Neighbours> &lists)
{
  return map_of_lists(own, [&](int slot) -> const Neighbours & { return lists[slot]; });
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
      const Neighbour back{cell.id, combined({}, -1, other.shift)};
      const int at = map.find(other.id);
      if (at >= map.own_slots() || !std::binary_search(lists[at].begin(), lists[at].end(), back))
        mail[map.owner(at)].push_back({other.id, back});
    }
  });
  for (const auto &notices : map.ranks.exchange(std::move(mail)))
    for (const Notice &notice : notices) lists[map.find(notice.to)].push_back(notice.from);
  for (Neighbours &list : lists) sort_neighbours(list);
}

Neighbourhood::Neighbourhood(const CellMap &own) :
    lists(bonded_to_each(own)), map(map_with(own, lists))
{
  std::size_t longest = 0;
  for (const int slot : map.shared()) longest = std::max(longest, lists[slot].size());
  const auto width = static_cast<Offset>(map.ranks.most(static_cast<double>(longest)));
  const std::vector<int> border = map.border_rows();
  Neighbours rows(border.back() * width, Neighbour{0, {}});
  for (const int slot : map.shared())
    std::copy(lists[slot].begin(), lists[slot].end(), rows.begin() + border[slot] * width);
  map.forward(rows, width, border);
  for (int slot = map.own_slots(); slot < map.slots(); ++slot) {
    const auto first = rows.begin() + border[slot] * width;
    lists.emplace_back(first, std::find(first, first + width, Neighbour{0, {}}));
  }
}

Neighbours Neighbourhood::within_two_bonds(int slot) const
{
  Neighbours found = lists[slot];
  for (const Neighbour &first : lists[slot])
    for (const Neighbour &second : lists[map.find(first.id)])
      if (const Neighbour other{second.id, combined(first.shift, 1, second.shift)};
          !(other == Neighbour{map.id(slot), {}}))
        found.push_back(other);
  sort_neighbours(found);
  return found;
}

CellMap Neighbourhood::map_within_two_bonds() const
{
  return map_of_lists(map, [&](int slot) { return within_two_bonds(slot); });
}

}    // namespace Cardiac
