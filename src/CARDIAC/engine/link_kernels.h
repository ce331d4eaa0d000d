// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// How kernels reach a cell's neighbours, and the kernels that only move numbers between cells.
//
// A link joins two cells that have contacts, and belongs to the cell that keeps them. A block of
// cells has rows of links: its cells' first links, their second links, and so on. A kernel adds a
// link's effect to its own cell and posts the partner's share, which Collect then delivers. No two
// lanes or threads write to one place, so results do not depend on the number of threads.

#ifndef LMP_CARDIAC_LINK_KERNELS_H
#define LMP_CARDIAC_LINK_KERNELS_H

#include "engine/array.h"

namespace Cardiac {

// Where the lanes of one row read. In a regular tissue that is one run of consecutive places, or
// two where a column ends or another rank's cells begin. Only irregular rows need a gather.
struct RowPlaces {
  int first;     // the place of lane 0 in the first run; -1 - its block in `scattered` for a gather
  int second;    // the same for the second run; -1 if there is none
  int choice;    // the block of `choices` that is 1 in the lanes of the second run
};

template <class T> struct RowSource {
  int first, second;
  const double *choice;
  const int *scattered;

  // Calls use(load), where load(column) reads the row from a column. Choosing once for all
  // columns keeps branches out of the loads.
  template <class Use> CARDIAC_INLINE auto with(const Use &use) const
  {
    using L = Lanes<T>;
    if (scattered) return use([&](const double *column) { return L::gather(column, scattered); });
    if (!choice) return use([&](const double *column) { return L::load(column + first); });
    const auto in_second = L::load(choice) > T(0.0);
    return use([&](const double *column) {
      return select(in_second, L::load(column + second), L::load(column + first));
    });
  }
};

struct RowsView {
  const int *first_row;    // of each block, and one past the last
  const RowPlaces *places;
  const int *scattered;
  const double *choices;

  CARDIAC_INLINE int begin(int slot) const { return first_row[slot / BLOCK]; }
  CARDIAC_INLINE int end(int slot) const { return first_row[slot / BLOCK + 1]; }
  template <class T> CARDIAC_INLINE RowSource<T> source(int row, int slot) const
  {
    const int lane = slot % BLOCK;
    const RowPlaces at = places[row];
    if (at.first < 0) return {0, 0, nullptr, scattered + Offset(-1 - at.first) * BLOCK + lane};
    return {at.first + lane, at.second + lane,
            at.second < 0 ? nullptr : choices + Offset(at.choice) * BLOCK + lane, nullptr};
  }
};

// Adds what links have posted to the cells that it is meant for.
template <int COLUMNS> struct Collect {
  static constexpr const char *LABEL = "cardiac:collect";

  RowsView incoming;
  Reading posted;
  Writing totals;
  int kept_slots;    // totals beyond them start from 0, as ghosts have no links of their own

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      T sum[COLUMNS];
      totals.prefetch_ahead<T>(COLUMNS, slot);
      for (int i = 0; i < COLUMNS; ++i)
        sum[i] = slot < kept_slots ? totals.load<T>(i, slot) : T(0.0);
      for (int row = incoming.begin(slot); row < incoming.end(slot); ++row) {
        const RowSource<T> source = incoming.source<T>(row, slot);
        posted.prefetch_ahead<T>(COLUMNS, source.first);
        source.with([&](const auto &load) {
          for (int i = 0; i < COLUMNS; ++i) sum[i] += load(posted[i]);
        });
      }
      for (int i = 0; i < COLUMNS; ++i) totals.store(i, slot, sum[i]);
    }
  }
};

// Copies the listed slots into the rows of a message.
struct PackRows {
  static constexpr const char *LABEL = "cardiac:pack";

  Reading from;
  const int *slots;
  double *rows;
  int width;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int i = begin; i < end; ++i)
      for (int column = 0; column < width; ++column)
        rows[Offset(i) * width + column] = from[column][slots[i]];
  }
};

// Copies the rows of a message to the ghosts, and moves periodic images into place.
struct UnpackRows {
  static constexpr const char *LABEL = "cardiac:unpack";

  const double *rows;
  Writing to;
  int first_ghost, width;
  Reading offsets;    // added to the first `offset_count` columns
  int offset_count;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int i = begin; i < end; ++i)
      for (int column = 0; column < width; ++column)
        to[column][first_ghost + i] =
            rows[Offset(i) * width + column] + (column < offset_count ? offsets[column][i] : 0.0);
  }
};

// Adds the rows of a message to the slots that they came back for.
struct AddRows {
  static constexpr const char *LABEL = "cardiac:add";

  const double *rows;
  Writing to;
  const int *slots;
  const int *next_for_slot;    // a later row for the same slot, or -1
  const int *first_rows;       // one for each slot
  int width;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int i = begin; i < end; ++i)
      for (int row = first_rows[i]; row >= 0; row = next_for_slot[row])
        for (int column = 0; column < width; ++column)
          to[column][slots[row]] += rows[Offset(row) * width + column];
  }
};

}    // namespace Cardiac

#endif
