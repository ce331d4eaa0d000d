// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The graph of bonded cells, laid out as engine/link_kernels.h describes.

#ifndef LMP_CARDIAC_LINKS_H
#define LMP_CARDIAC_LINKS_H

#include "engine/cell_map.h"
#include "engine/link_kernels.h"

namespace Cardiac {

struct Link {
  int partner = -1;            // its slot; -1 in a lane that has no link
  int first = 0, count = 0;    // among the contacts of the cell that keeps it
};

class Links {
 public:
  Links(Memory &memory, const CellMap &map);

  int row_count() const { return static_cast<int>(lanes.size() / BLOCK); }
  const Link &at(int row, int lane) const { return lanes[Offset(row) * BLOCK + lane]; }
  // The length of a column that links post to. Its last block stays 0.
  int post_count() const { return depth * map.own_slots() + BLOCK; }

  // One of a link's contacts, which names the pair.
  const Contact &bond(int slot, const Link &link) const
  {
    return map.cell(slot)->contacts[link.first];
  }

  // Halfway between its cells, given the place of each slot.
  Vec3 middle(int slot, const Link &link, const std::vector<Vec3> &places, const Vec3 &period) const
  {
    return (places[slot] + shifted(places[link.partner], bond(slot, link).shift, period)) * 0.5;
  }

  // Whether any of a link's contacts has a flag.
  bool any_is(int slot, const Link &link, bool Contact::*flag) const
  {
    const auto first = map.cell(slot)->contacts.begin() + link.first;
    return std::any_of(first, first + link.count, [&](const Contact &c) { return c.*flag; });
  }

  // Whether each link has a bond left, as 1 or 0 at [row][lane]. The part that breaks bonds asks
  // for it and writes to it. Until then it is empty.
  Array<double> intact;
  void allow_breaking();
  bool can_break() const { return breakable; }
  bool is_intact(int row, int slot)
  {
    return !breakable || intact.read()[Offset(row) * BLOCK + slot % BLOCK] > 0.0;
  }

  RowsView outgoing() { return out.view(); }
  RowsView incoming() { return in.view(); }

  // visit(row, the first slot of its block)
  template <class Visit> void for_each_row(const Visit &visit) const
  {
    for (int block = 0; block < map.own_slots() / BLOCK; ++block)
      for (int row = first_row[block]; row < first_row[block + 1]; ++row) visit(row, block * BLOCK);
  }

  // visit(row, slot, link)
  template <class Visit> void for_each(const Visit &visit) const
  {
    for_each_row([&](int row, int first_slot) {
      for (int lane = 0; lane < BLOCK; ++lane)
        if (at(row, lane).partner >= 0) visit(row, first_slot + lane, at(row, lane));
    });
  }

 private:
  using Places = std::array<int, BLOCK>;    // -1 where a lane needs nothing

  struct Rows {
    Array<int> first_row, scattered;
    Array<RowPlaces> rows;
    SharedBlocks choices;

    explicit Rows(Memory &memory);
    template <class Test> void add(const Places &places, const Test &harmless, int spare_block);
    void end_block() { first_row.write().push_back(static_cast<int>(rows.size())); }
    RowsView view() { return {first_row.in(), rows.in(), scattered.in(), choices.values.in()}; }
  };

  std::vector<Link> links_of(const Cell *cell) const;
  void lay_out_outgoing();
  void lay_out_incoming();

  const CellMap &map;
  std::vector<Link> lanes;    // [row][lane]
  std::vector<int> first_row{0};
  int depth = 0;             // the most rows in a block
  bool breakable = false;    // on every rank, also one without links
  Rows out, in;
};

}    // namespace Cardiac

#endif
