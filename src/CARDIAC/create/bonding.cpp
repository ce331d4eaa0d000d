// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/bonding.h"

#include "bridge/rest_places.h"
#include "engine/links.h"
#include "tissue/contact_search.h"
#include "util/union_find.h"

namespace Cardiac {
namespace {

Candidate moved(Candidate cell, int axis, int periods, const Box &box)
{
  cell.position[axis] += periods * box.period[axis];
  cell.periods[axis] += periods;
  return cell;
}

Candidate wrapped(const Cell &cell, const Box &box)
{
  Candidate candidate{cell.id,        cell.body.shape,        cell.body.position,
                      cell.body.axis, cell.body.frame().side, {}};
  for (int i = 0; i < 3; ++i)
    if (box.period[i] > 0.0)
      candidate = moved(
          candidate, i,
          -static_cast<int>(std::floor((candidate.position[i] - box.low[i]) / box.period[i])), box);
  return candidate;
}

// The cells, and their images within `reach` of the box.
std::vector<Candidate> with_images(std::vector<Candidate> cells, const Box &box, double reach)
{
  for (int i = 0; i < 3; ++i) {
    if (box.period[i] == 0.0) continue;
    const int most = static_cast<int>(std::ceil(reach / box.period[i]));
    for (std::size_t n = 0, count = cells.size(); n < count; ++n)
      for (int periods = -most; periods <= most; ++periods) {
        const Candidate image = moved(cells[n], i, periods, box);
        const double along = image.position[i] - box.low[i];
        if (periods != 0 && along >= -reach && along <= box.period[i] + reach)
          cells.push_back(image);
      }
  }
  return cells;
}

// Everything, from any rank, that is within `reach` of the space that our cells take up.
std::vector<Candidate> surroundings(const Communicator &ranks, std::vector<Candidate> own,
                                    const Box &box, double reach)
{
  Bounds mine;
  for (const auto &cell : own) mine.add(cell.position);
  const std::vector<Bounds> bounds = ranks.gather(std::vector<Bounds>{mine});
  own = with_images(std::move(own), box, reach);
  Communicator::Mail<Candidate> mail(ranks.size());
  for (int rank = 0; rank < ranks.size(); ++rank)
    for (const auto &cell : own)
      if (rank != ranks.rank() && bounds[rank].near(cell.position, reach))
        mail[rank].push_back(cell);
  for (const auto &part : ranks.exchange(std::move(mail)))
    own.insert(own.end(), part.begin(), part.end());
  return own;
}

// Spreads the lowest ID through each connected set, until no rank learns of a lower one.
std::vector<CellId> lowest_connected(const CellMap &map, UnionFind &sets)
{
  std::vector<CellId> lowest(map.slots());
  for (int slot = 0; slot < map.slots(); ++slot) lowest[slot] = map.id(slot);
  for (bool changed = true; map.ranks.any(changed);) {
    const std::vector<CellId> before = lowest;
    for (int slot = 0; slot < map.slots(); ++slot)
      lowest[sets.root(slot)] = std::min(lowest[sets.root(slot)], lowest[slot]);
    for (int slot = 0; slot < map.slots(); ++slot) lowest[slot] = lowest[sets.root(slot)];
    map.reverse(lowest, [](CellId &own, CellId seen) { own = std::min(own, seen); });
    map.forward(lowest);
    changed = lowest != before;
  }
  return lowest;
}

void add_contacts(const ContactSearch &search, std::vector<Cell> &cells, int group, const Box &box)
{
  for (auto &cell : cells) {
    if (!(cell.groups & group)) continue;
    const std::vector<Contact> found = search.contacts_of(wrapped(cell, box));
    std::vector<Contact> all;
    std::set_union(cell.contacts.begin(), cell.contacts.end(), found.begin(), found.end(),
                   std::back_inserter(all), [](auto &a, auto &b) { return a.key() < b.key(); });
    if (all.size() > MOST_CONTACTS)
      throw Failure("cell ", cell.id, " would keep over ", MOST_CONTACTS,
                    " contacts; use a smaller gap");
    cell.contacts = std::vector<Contact>(all);    // a copy has no spare capacity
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

  const ContactSearch search(surroundings(ranks, std::move(own), box, reach), gap, reach);
  const std::int64_t before = bonds_among_bonded(ranks, cells);
  ranks.together([&] { add_contacts(search, cells, group, box); });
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
  Memory host;
  UnionFind sets(map.slots());
  Census local;
  const Links links(host, map);
  links.for_each([&](int /*row*/, int slot, const Link &link) {
    if (!(groups[slot] & groups[link.partner] & group)) return;
    const Cell &cell = *map.cell(slot);
    const auto first = cell.contacts.begin() + link.first, last = first + link.count;
    sets.join(slot, link.partner);
    local.junctions += 1;
    local.contacts += link.count;
    local.end_to_end += links.any_is(slot, link, &Contact::end_on) ? 1 : 0;
    local.buried += std::count_if(
        first, last, [&](auto &c) { return c.rest_gap < -1.001 * cell.body.shape.radius; });
  });
  const std::vector<CellId> lowest = lowest_connected(map, sets);
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (!(cell.groups & group)) return;
    local.cells += 1;
    local.islands += lowest[slot] == cell.id ? 1 : 0;
  });
  return {ranks.count(local.cells),      ranks.count(local.contacts), ranks.count(local.junctions),
          ranks.count(local.end_to_end), ranks.count(local.islands),  ranks.count(local.buried)};
}

}    // namespace Cardiac
