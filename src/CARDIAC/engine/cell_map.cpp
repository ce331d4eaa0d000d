// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/cell_map.h"

#include <numeric>
#include <unordered_map>

namespace Cardiac {
namespace {

template <class Item> void sort_if_needed(std::vector<Item> &items)
{
  if (!std::is_sorted(items.begin(), items.end())) std::sort(items.begin(), items.end());
}

}    // namespace

CellMap::CellMap(const Communicator &ranks, std::vector<Cell> &cells, const std::vector<int> &batch,
                 int batches, const std::vector<CellId> &also) :
    ranks(ranks)
{
  for (Cell &cell : cells) cell.drop_broken_contacts();
  place_own(cells, batch, batches);
  std::vector<Ghost> wanted = wanted_ghosts(also);
  find_owners(wanted);
  const bool missing =
      std::any_of(wanted.begin(), wanted.end(), [](auto &g) { return g.owner < 0; });
  place_ghosts(std::move(wanted));
  if (!missing) return;
  for (Cell &cell : cells) {
    const auto dangles = [&](const Contact &c) { return find(cell.id + c.partner, c.shift) < 0; };
    cell.contacts.erase(std::remove_if(cell.contacts.begin(), cell.contacts.end(), dangles),
                        cell.contacts.end());
  }
}

CellMap::CellMap(const CellMap &own, const std::vector<CellId> &foreign) :
    ranks(own.ranks), cell_in_slot(own.cell_in_slot), ranges(own.ranges)
{
  std::copy_if(own.keys.begin(), own.keys.end(), std::back_inserter(keys),
               [&](const Key &key) { return key.slot < own_slots(); });
  std::vector<Ghost> wanted;
  wanted.reserve(foreign.size());
  for (const CellId id : foreign) wanted.push_back({id, {}, -1});
  find_owners(wanted);
  place_ghosts(std::move(wanted));
}

std::vector<int> CellMap::border_rows() const
{
  std::vector<int> rows(slots() + 1, -1);
  int count = 0;
  for (const int slot : shared_slots)
    if (rows[slot] < 0) rows[slot] = count++;
  std::iota(rows.begin() + own_slots(), rows.end(), count);
  return rows;
}

CellId CellMap::id(int slot) const
{
  if (slot >= own_slots()) return ghost_list[slot - own_slots()].id;
  return cell_in_slot[slot] ? cell_in_slot[slot]->id : 0;
}

int CellMap::find(CellId id, const Shift &shift) const
{
  // IDs mostly come in long runs, and one is asked for near the last.
  if (keys.empty()) return -1;
  const CellId guess = last_found + (id - keys[last_found].id);
  auto at = keys.begin() + std::clamp<CellId>(guess, 0, static_cast<CellId>(keys.size()) - 1);
  if (at->id != id || at->shift != shift)
    at = std::lower_bound(keys.begin(), keys.end(), Key{id, shift, 0});
  if (at != keys.end()) last_found = static_cast<int>(at - keys.begin());
  return at != keys.end() && at->id == id && at->shift == shift ? at->slot : -1;
}

void CellMap::place_own(std::vector<Cell> &cells, const std::vector<int> &batch, int batches)
{
  std::vector<std::tuple<int, CellId, Cell *>> order;
  order.reserve(cells.size());
  for (std::size_t n = 0; n < cells.size(); ++n)
    order.emplace_back(batch[n], cells[n].id, &cells[n]);
  sort_if_needed(order);
  keys.reserve(cells.size() + cells.size() / 16);
  cell_in_slot.reserve(cells.size() + Offset(batches) * BLOCK);
  auto next = order.begin();
  for (int current = 0; current < batches; ++current) {
    const int begin = own_slots();
    for (; next != order.end() && std::get<int>(*next) == current; ++next) {
      keys.push_back({std::get<CellId>(*next), {}, own_slots()});
      cell_in_slot.push_back(std::get<Cell *>(*next));
    }
    ranges.push_back({begin, padded(own_slots()), own_slots() - begin});
    cell_in_slot.resize(ranges.back().end, nullptr);
  }
  sort_if_needed(keys);
}

std::vector<CellMap::Ghost> CellMap::wanted_ghosts(const std::vector<CellId> &also) const
{
  std::vector<Ghost> wanted;
  const auto want = [&](CellId id, const Shift &shift) {
    if (find(id, shift) < 0) wanted.push_back({id, shift, find(id) < 0 ? -1 : ranks.rank()});
  };
  for (const CellId id : also) want(id, {});
  for_each_cell([&](int /*slot*/, const Cell &cell) {
    for (auto c = cell.contacts.begin(); c != cell.contacts.end(); ++c)
      if (c == cell.contacts.begin() || c->neighbour() != (c - 1)->neighbour())
        want(cell.id + c->partner, c->shift);
  });
  const auto key = [](const Ghost &ghost) { return std::tie(ghost.shift, ghost.id); };
  std::sort(wanted.begin(), wanted.end(), [&](auto &a, auto &b) { return key(a) < key(b); });
  wanted.erase(
      std::unique(wanted.begin(), wanted.end(), [&](auto &a, auto &b) { return key(a) == key(b); }),
      wanted.end());
  return wanted;
}

// Through a directory that is spread over the ranks in runs of IDs, so that none holds it all.
void CellMap::find_owners(std::vector<Ghost> &wanted) const
{
  if (ranks.size() == 1) return;
  const auto keeper = [&](CellId id) {
    return static_cast<std::uint64_t>(id) / 1024 % ranks.size();
  };
  Communicator::Mail<CellId> listings(ranks.size()), questions(ranks.size());
  for (const auto &key : keys) listings[keeper(key.id)].push_back(key.id);
  for (const auto &ghost : wanted) questions[keeper(ghost.id)].push_back(ghost.id);
  listings = ranks.exchange(std::move(listings));
  questions = ranks.exchange(std::move(questions));

  std::unordered_map<CellId, int> owner;
  for (const auto &ids : questions)
    for (const CellId id : ids) owner[id] = -1;
  for (int rank = 0; rank < ranks.size(); ++rank)
    for (const CellId id : listings[rank])
      if (const auto asked = owner.find(id); asked != owner.end()) asked->second = rank;

  Communicator::Mail<int> answers(ranks.size());
  for (int rank = 0; rank < ranks.size(); ++rank)
    for (const CellId id : questions[rank]) answers[rank].push_back(owner[id]);
  answers = ranks.exchange(std::move(answers));
  std::vector<int> read(ranks.size(), 0);
  for (auto &ghost : wanted) ghost.owner = answers[keeper(ghost.id)][read[keeper(ghost.id)]++];
}

void CellMap::place_ghosts(std::vector<Ghost> wanted)
{
  std::stable_sort(wanted.begin(), wanted.end(),
                   [](auto &a, auto &b) { return a.owner < b.owner; });
  Communicator::Mail<CellId> requests(ranks.size());
  for (const auto &ghost : wanted) {
    if (ghost.owner < 0) continue;
    if (requests[ghost.owner].empty())
      from_owners.push_back({ghost.owner, static_cast<int>(ghost_list.size()), 0});
    ++from_owners.back().count;
    requests[ghost.owner].push_back(ghost.id);
    keys.push_back({ghost.id, ghost.shift, slots()});
    ghost_list.push_back(ghost);
  }
  const auto first_ghost = keys.end() - static_cast<std::ptrdiff_t>(ghost_list.size());
  std::sort(first_ghost, keys.end());
  std::inplace_merge(keys.begin(), first_ghost, keys.end());

  requests = ranks.exchange(std::move(requests));
  for (int rank = 0; rank < ranks.size(); ++rank) {
    if (requests[rank].empty()) continue;
    to_ghosts.push_back(
        {rank, static_cast<int>(shared_slots.size()), static_cast<int>(requests[rank].size())});
    for (const CellId id : requests[rank]) shared_slots.push_back(find(id));
  }
}

std::vector<Communicator::Parcel> CellMap::parcels(const std::vector<Route> &routes,
                                                   const void *rows, std::size_t bytes)
{
  // Parcels serve sends and receives alike, and a send does not write.
  char *start = static_cast<char *>(const_cast<void *>(rows));
  std::vector<Communicator::Parcel> list;
  list.reserve(routes.size());
  for (const auto &route : routes)
    list.push_back({route.rank, start + route.first * bytes, route.count * bytes});
  return list;
}

void CellMap::send_to_ghosts(const void *shared_rows, void *ghost_rows, std::size_t bytes) const
{
  ranks.transfer(parcels(to_ghosts, shared_rows, bytes), parcels(from_owners, ghost_rows, bytes));
}

void CellMap::send_to_owners(const void *ghost_rows, void *shared_rows, std::size_t bytes) const
{
  ranks.transfer(parcels(from_owners, ghost_rows, bytes), parcels(to_ghosts, shared_rows, bytes));
}

}    // namespace Cardiac
