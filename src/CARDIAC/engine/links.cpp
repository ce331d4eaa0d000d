// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/links.h"

#include <climits>
#include <numeric>

namespace Cardiac {

Links::Rows::Rows(Memory &memory) :
    first_row(memory, "cardiac:first_rows", 1), scattered(memory, "cardiac:scattered"),
    rows(memory, "cardiac:rows"), choices(memory, "cardiac:choices")
{
}

// An idle lane may read any place that is `harmless`, as all those of the spare block are.
template <class Test>
void Links::Rows::add(const Places &places, const Test &harmless, int spare_block)
{
  const auto serves = [&](int run, int lane) {
    return run >= 0 && (places[lane] < 0 ? harmless(run + lane) : places[lane] == run + lane);
  };
  const auto run_through = [&](int lane) {
    return places[lane] < 0 ? spare_block : places[lane] - lane;
  };
  const int busy = static_cast<int>(
      std::find_if(places.begin(), places.end(), [](int at) { return at >= 0; }) - places.begin());
  RowPlaces row{run_through(busy), -1, 0};
  std::vector<double> choice(BLOCK, 0.0);
  bool in_runs = row.first >= 0;
  for (int lane = 0; lane < BLOCK && in_runs; ++lane) {
    if (serves(row.first, lane)) continue;
    if (row.second < 0) row.second = run_through(lane);
    choice[lane] = 1.0;
    in_runs = serves(row.second, lane);
  }
  if (!in_runs) {
    row = {-1 - static_cast<int>(scattered.size() / BLOCK), -1, 0};
    for (const int place : places) scattered.write().push_back(place < 0 ? spare_block : place);
  }
  if (row.second >= 0) row.choice = choices.add(choice);
  rows.write().push_back(row);
}

Links::Links(Memory &memory, const CellMap &map) :
    intact(memory, "cardiac:intact"), map(map), out(memory), in(memory)
{
  lay_out_outgoing();
  map.ranks.agree(Offset(depth) * map.own_slots() < INT_MAX - BLOCK
                      ? ""
                      : "one rank has over 2^31 pairs of cells; use more ranks");
  lay_out_incoming();
}

void Links::allow_breaking()
{
  breakable = true;
  intact.write().assign(lanes.size(), 1.0);
}

// Those with the most contacts come first, so that the lanes of a row have similar work.
std::vector<Link> Links::links_of(const Cell *cell) const
{
  std::vector<Link> links;
  for (int i = 0; cell && i < static_cast<int>(cell->contacts.size()); ++i) {
    const Contact &contact = cell->contacts[i];
    if (i == 0 || contact.neighbour() != cell->contacts[i - 1].neighbour())
      links.push_back({map.find(cell->id + contact.partner, contact.shift), i, 0});
    ++links.back().count;
  }
  std::sort(links.begin(), links.end(), [](const Link &a, const Link &b) {
    return std::tie(b.count, a.first) < std::tie(a.count, b.first);
  });
  return links;
}

void Links::lay_out_outgoing()
{
  for (int first_slot = 0; first_slot < map.own_slots(); first_slot += BLOCK) {
    const std::size_t block_start = lanes.size();
    for (int lane = 0; lane < BLOCK; ++lane) {
      const std::vector<Link> links = links_of(map.cell(first_slot + lane));
      lanes.resize(std::max(lanes.size(), block_start + links.size() * BLOCK));
      for (std::size_t i = 0; i < links.size(); ++i)
        lanes[block_start + i * BLOCK + lane] = links[i];
    }
    for (int row = first_row.back(); row < row_count(); ++row) {
      Places partners;
      for (int lane = 0; lane < BLOCK; ++lane) partners[lane] = at(row, lane).partner;
      out.add(
          partners, [](int /*slot*/) { return true; }, first_slot);
    }
    out.end_block();
    depth = std::max(depth, row_count() - first_row.back());
    first_row.push_back(row_count());
  }
}

void Links::lay_out_incoming()
{
  // The places that are posted to each slot, as compressed rows in ascending order.
  std::vector<int> first(padded(map.slots()) + 1, 0);
  std::vector<int> recipient(post_count(), -1);
  for_each([&](int row, int slot, const Link &link) {
    recipient[(row - first_row[slot / BLOCK]) * map.own_slots() + slot] = link.partner;
    ++first[link.partner + 1];
  });
  std::partial_sum(first.begin(), first.end(), first.begin());
  std::vector<int> sources(first.back()), filled(first);
  for (int place = 0; place < post_count(); ++place)
    if (recipient[place] >= 0) sources[filled[recipient[place]]++] = place;

  const auto holds_zero = [&](int place) { return recipient[place] < 0; };
  for (int slot = 0; slot < map.slots(); slot += BLOCK) {
    for (int nth = 0;; ++nth) {
      Places places;
      for (int lane = 0; lane < BLOCK; ++lane) {
        const int source = first[slot + lane] + nth;
        places[lane] = source < first[slot + lane + 1] ? sources[source] : -1;
      }
      if (*std::max_element(places.begin(), places.end()) < 0) break;
      in.add(places, holds_zero, post_count() - BLOCK);
    }
    in.end_block();
  }
}

}    // namespace Cardiac
