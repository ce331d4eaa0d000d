// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Gives a slot to each cell that a rank needs: its own, then ghosts of other ranks' cells and of
// periodic images. Ghosts are found by ID, so no cutoff or subdomain size limits who can be bonded.

#ifndef LMP_CARDIAC_CELL_MAP_H
#define LMP_CARDIAC_CELL_MAP_H

#include "common/communicator.h"
#include "tissue/cell.h"

#include <algorithm>

namespace Cardiac {

class CellMap {
 public:
  struct Ghost {
    CellId id;
    Shift shift;
    int owner;
  };
  struct Range {
    int begin, end;    // slots; whole blocks, padded at the end
    int cells;
  };

  // Collective. Cells are ordered by `batch`, which is below `batches`, then by ID. Ghosts are made
  // for contact partners and for the IDs in `also`. Contacts that are broken, or whose partner no
  // rank has, are dropped.
  CellMap(const Communicator &ranks, std::vector<Cell> &cells, const std::vector<int> &batch,
          int batches, const std::vector<CellId> &also);

  // With all cells in one batch.
  CellMap(const Communicator &ranks, std::vector<Cell> &cells,
          const std::vector<CellId> &also = {}) :
      CellMap(ranks, cells, std::vector<int>(cells.size(), 0), 1, also)
  {
  }

  // With the own slots of another, and ghosts only of these cells of other ranks.
  CellMap(const CellMap &own, const std::vector<CellId> &foreign);

  int own_slots() const { return static_cast<int>(cell_in_slot.size()); }
  int slots() const { return own_slots() + static_cast<int>(ghost_list.size()); }
  const Range &range(int batch) const { return ranges[batch]; }
  const std::vector<Ghost> &ghosts() const { return ghost_list; }
  // The own slots that are ghosts somewhere, in the order that messages carry them.
  const std::vector<int> &shared() const { return shared_slots; }

  // Null for padding.
  Cell *cell(int slot) const { return cell_in_slot[slot]; }
  CellId id(int slot) const;
  int owner(int slot) const
  {
    return slot < own_slots() ? ranks.rank() : ghost_list[slot - own_slots()].owner;
  }
  // -1 if no rank has the cell.
  int find(CellId id, const Shift &shift = {}) const;

  template <class Visit> void for_each_cell(const Visit &visit) const
  {
    for (int slot = 0; slot < own_slots(); ++slot)
      if (cell_in_slot[slot]) visit(slot, *cell_in_slot[slot]);
  }

  // Collective: moves one row of `bytes` for each entry of shared() to its ghost, or back.
  void send_to_ghosts(const void *shared_rows, void *ghost_rows, std::size_t bytes) const;
  void send_to_owners(const void *ghost_rows, void *shared_rows, std::size_t bytes) const;

  // A row for each shared slot and each ghost, and -1 for the others; then the number of rows.
  std::vector<int> border_rows() const;

  // Collective, on `width` items for each slot, or for each of `border`, which is border_rows():
  // copies the owners' rows to their ghosts.
  template <class T>
  void forward(std::vector<T> &rows, Offset width = 1, const std::vector<int> &border = {}) const
  {
    std::vector<T> packed;
    for (const int slot : shared_slots) {
      const T *row = rows.data() + row_of(slot, border) * width;
      packed.insert(packed.end(), row, row + width);
    }
    send_to_ghosts(packed.data(), rows.data() + row_of(own_slots(), border) * width,
                   width * sizeof(T));
  }

  // The reverse: calls merge(owner's item, ghost's item).
  template <class T, class Merge>
  void reverse(std::vector<T> &rows, const Merge &merge, Offset width = 1,
               const std::vector<int> &border = {}) const
  {
    std::vector<T> packed(shared_slots.size() * width);
    send_to_owners(rows.data() + row_of(own_slots(), border) * width, packed.data(),
                   width * sizeof(T));
    const T *item = packed.data();
    for (const int slot : shared_slots)
      for (Offset i = 0; i < width; ++i) merge(rows[row_of(slot, border) * width + i], *item++);
  }

  // Collective: owners and ghosts all get the sum of their rows.
  void add_up(std::vector<double> &rows, Offset width = 1,
              const std::vector<int> &border = {}) const
  {
    reverse(
        rows, [](double &sum, double part) { sum += part; }, width, border);
    forward(rows, width, border);
  }

  // Collective: make(cell) for every slot.
  template <class Make> auto collect(const Make &make) const
  {
    std::vector<decltype(make(Cell()))> rows(slots());
    for_each_cell([&](int slot, const Cell &cell) { rows[slot] = make(cell); });
    forward(rows);
    return rows;
  }

  const Communicator ranks;

 private:
  struct Key {
    CellId id;
    Shift shift;
    int slot;
    bool operator<(const Key &o) const { return std::tie(id, shift) < std::tie(o.id, o.shift); }
  };
  struct Route {
    int rank, first, count;
  };

  static int row_of(int slot, const std::vector<int> &border)
  {
    return border.empty() ? slot : border[slot];
  }
  void place_own(std::vector<Cell> &cells, const std::vector<int> &batch, int batches);
  std::vector<Ghost> wanted_ghosts(const std::vector<CellId> &also) const;
  void find_owners(std::vector<Ghost> &wanted) const;
  void place_ghosts(std::vector<Ghost> wanted);
  static std::vector<Communicator::Parcel> parcels(const std::vector<Route> &routes,
                                                   const void *rows, std::size_t bytes);

  std::vector<Cell *> cell_in_slot;
  std::vector<Range> ranges;
  std::vector<Ghost> ghost_list;
  std::vector<Key> keys;         // sorted
  mutable int last_found = 0;    // among them
  std::vector<int> shared_slots;
  std::vector<Route> to_ghosts, from_owners;
};

}    // namespace Cardiac

#endif
