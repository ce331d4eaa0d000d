// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/bonding.h"

#include "bridge/rest_places.h"
#include "tissue/junction_data.h"
#include "tissue/mesh_place.h"
#include "tissue/origin.h"
#include "tissue/seam.h"

namespace Cardiac {
namespace {

Candidate wrapped(const Cell &cell, const Box &box)
{
  return into_box(Candidate::of(cell.id, cell.body, MeshPlace::filling_of(cell)), box);
}

// Cells of one mesh are bonded only where it joins them, or across a periodic boundary.
std::vector<Contact> contacts_within_gap(const ContactSearch &search, const Cell &cell,
                                         const Box &box)
{
  const Candidate own = wrapped(cell, box);
  const auto place = MeshPlace::of(cell);
  return search.contacts_of(own, [&](const Candidate &other) {
    return !place || other.filling != own.filling || other.periods != own.periods ||
           std::count(place->nearby.begin(), place->nearby.end(), other.id - cell.id) > 0 ||
           std::any_of(place->neighbours.begin(), place->neighbours.end(),
                       [&](auto &listed) { return listed.partner == other.id - cell.id; });
  });
}

// The mesh's links beyond the gap get one bond, unless their cells have been torn apart.
void add_mesh_links(const Communicator &ranks, std::vector<Cell> &cells, int group)
{
  if (!ranks.any(std::any_of(cells.begin(), cells.end(), MeshPlace::is_kept))) return;
  const CellMap map(ranks, cells, MeshPlace::partners_of(cells));
  const auto others = map.collect([&](const Cell &cell) {
    return Candidate::of(cell.id, cell.body, cell.groups & group ? MeshPlace::filling_of(cell) : 0);
  });
  ranks.together([&] {
    map.for_each_cell([&](int slot, Cell &cell) {
      const Candidate &own = others[slot];
      const auto place = own.filling != 0 ? MeshPlace::of(cell) : std::nullopt;
      if (!place) return;
      for (const auto &listed : place->neighbours) {
        const int at = listed.partner > 0 ? map.find(cell.id + listed.partner) : -1;
        const auto is_it = [&](auto &c) {
          return c.partner == listed.partner && c.shift == Shift{};
        };
        if (at < 0 || others[at].filling != own.filling ||
            std::any_of(cell.contacts.begin(), cell.contacts.end(), is_it))
          continue;
        const double slack = own.shape.length() + others[at].shape.length();
        if ((others[at].position - own.position).norm() < 3.0 * listed.offset.norm() + 2.0 * slack)
          cell.contacts.push_back(nearest_contact(own, others[at]));
      }
      cell.contacts.shrink_to_fit();
      cell.sort_contacts();
    });
  });
}

void add_contacts(const ContactSearch &search, std::vector<Cell> &cells, int group, const Box &box)
{
  std::vector<Contact> all;
  for (auto &cell : cells) {
    if (!(cell.groups & group)) continue;
    JunctionData::drop_unbonded(cell);
    std::vector<Contact> found = contacts_within_gap(search, cell, box);
    all.clear();
    std::set_union(cell.contacts.begin(), cell.contacts.end(),
                   std::make_move_iterator(found.begin()), std::make_move_iterator(found.end()),
                   std::back_inserter(all),
                   [](const Contact &a, const Contact &b) { return a.key() < b.key(); });
    if (all.size() > MOST_CONTACTS)
      throw Failure("cell ", cell.id, " would keep over ", MOST_CONTACTS,
                    " contacts; use a smaller gap");
    cell.contacts = std::vector<Contact>(all);    // a copy has no spare capacity
    Seam::note(cell, box.period);
  }
}

// Cells from an image have the junctions that it shows, and no others. Further bonds of such a pair
// leave its kind as it is.
void keep_outlined_junctions(const Communicator &ranks, std::vector<Cell> &cells,
                             const std::vector<std::vector<Contact>> &before)
{
  const CellMap map(ranks, cells);
  const auto outlined =
      map.collect([](const Cell &cell) -> int { return Origin::is_outlined(cell); });
  for (std::size_t n = 0; n < cells.size(); ++n)
    for (Contact &contact : cells[n].contacts) {
      if (!Origin::is_outlined(cells[n]) ||
          !outlined[map.find(cells[n].id + contact.partner, contact.shift)])
        continue;
      const auto old = std::find_if(before[n].begin(), before[n].end(),
                                    [&](auto &c) { return c.neighbour() == contact.neighbour(); });
      contact.insulated = old == before[n].end() || old->insulated;
      if (old != before[n].end()) contact.end_on = old->end_on;
    }
}

std::int64_t bonds_among_bonded(const Communicator &ranks, std::vector<Cell> &cells)
{
  if (!ranks.any(std::any_of(cells.begin(), cells.end(), [](auto &c) { return c.bonded; })))
    return 0;
  const CellMap map(ranks, cells);
  const auto bonded = map.collect([](const Cell &cell) -> int { return cell.bonded; });
  std::int64_t count = 0;
  for (const Cell &cell : cells)
    for (const Contact &c : cell.contacts)
      count += cell.bonded && bonded[map.find(cell.id + c.partner, c.shift)] ? 1 : 0;
  return ranks.count(count);
}

}    // namespace

bool bond(const Communicator &ranks, std::vector<Cell> &cells, int group, double gap,
          const Box &box)
{
  std::vector<Candidate> own;
  own.reserve(cells.size() + cells.size() / 16);
  double longest = 0.0;
  for (const auto &cell : cells) {
    if (!(cell.groups & group)) continue;
    own.push_back(wrapped(cell, box));
    longest = max(longest, cell.body.shape.length());
  }
  longest = ranks.most(longest);
  if (longest == 0.0) throw Failure("the group has no cells");
  if (gap > longest) throw Failure("the gap may be at most the length of a cell, ", longest);
  const double reach = 1.000001 * longest + gap;
  for (int i = 0; i < 3; ++i)
    if (box.period[i] > 0.0 && reach > 100.0 * box.period[i])
      throw Failure("the periodic box is over 100 times shorter than a cell");

  std::optional<ContactSearch> search(std::in_place,
                                      surroundings(ranks, std::move(own), box, reach), gap, reach);
  const std::int64_t before = bonds_among_bonded(ranks, cells);
  std::vector<std::vector<Contact>> of_image;
  const bool outlined = ranks.any(std::any_of(cells.begin(), cells.end(), Origin::is_outlined));
  for (std::size_t n = 0; outlined && n < cells.size(); ++n) of_image.push_back(cells[n].contacts);
  ranks.together([&] { add_contacts(*search, cells, group, box); });
  search.reset();
  add_mesh_links(ranks, cells, group);
  if (outlined) keep_outlined_junctions(ranks, cells, of_image);
  const bool denser = bonds_among_bonded(ranks, cells) > before;
  bool grown = denser;
  for (Cell &cell : cells) {
    if (!(cell.groups & group) || std::exchange(cell.bonded, true)) continue;
    rest_here(cell);
    grown = true;
  }
  if (ranks.any(grown)) rest_here_if_unstrained(ranks, cells, box.period);
  return denser;
}

Census census(const Communicator &ranks, std::vector<Cell> &cells, int group)
{
  const CellMap map(ranks, cells);
  const auto groups = map.collect([](const Cell &cell) { return cell.groups; });
  const auto fillings = map.collect(MeshPlace::filling_of);
  UnionFind sets(map.slots());
  Census local;
  map.for_each_cell([&](int slot, const Cell &cell) {
    for (auto first = cell.contacts.begin(), last = first; first != cell.contacts.end();
         first = last) {
      last = std::find_if(first, cell.contacts.end(),
                          [&](auto &c) { return c.neighbour() != first->neighbour(); });
      const int partner = map.find(cell.id + first->partner, first->shift);
      if (!(groups[slot] & groups[partner] & group)) continue;
      sets.join(slot, partner);
      local.junctions += 1;
      local.contacts += last - first;
      local.end_to_end += std::any_of(first, last, [](auto &c) { return c.end_on; }) ? 1 : 0;
      if (fillings[slot] != 0 && fillings[slot] == fillings[partner]) continue;
      local.buried += std::count_if(
          first, last, [&](auto &c) { return c.rest_gap < -1.001 * cell.body.shape.radius; });
    }
  });
  const std::vector<CellId> lowest = lowest_connected(map, sets);
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (!(cell.groups & group)) return;
    local.cells += 1;
    local.loose += fillings[slot] == 0 ? 1 : 0;
    local.islands += lowest[slot] == cell.id ? 1 : 0;
  });
  return {ranks.count(local.cells),      ranks.count(local.contacts), ranks.count(local.junctions),
          ranks.count(local.end_to_end), ranks.count(local.islands),  ranks.count(local.buried),
          ranks.count(local.loose)};
}

}    // namespace Cardiac
