// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// How the kernels of a material reach memory. They wait for it more than they compute, so the
// numbers are few, and each kernel asks for them well ahead.

#ifndef LMP_CARDIAC_ROWS_H
#define LMP_CARDIAC_ROWS_H

#include "engine/array.h"
#include "material/tensor.h"

namespace Cardiac {

template <class T> CARDIAC_INLINE Vector3<T> vector_in(const Reading &columns, int first, int slot)
{
  return {columns.load<T>(first, slot), columns.load<T>(first + 1, slot),
          columns.load<T>(first + 2, slot)};
}

// One slot's part of an array that is laid out as [block][row][lane].
template <class T, class Value> struct BlockRows {
  Value *first;

  CARDIAC_INLINE T operator()(int row) const { return Lanes<T>::load(first + Offset(row) * BLOCK); }
  CARDIAC_INLINE Vector3<T> vector(int row, int rank = 3) const
  {
    return {(*this)(row), (*this)(row + 1), rank == 3 ? (*this)(row + 2) : T(0.0)};
  }
  template <class Tensor> CARDIAC_INLINE Tensor get(int row) const
  {
    return Tensor::of([&](int i) { return (*this)(row + i); });
  }
  CARDIAC_INLINE void set(int row, const T &value) const
  {
    Lanes<T>::store(first + Offset(row) * BLOCK, value);
  }
};

template <class T, class Value>
CARDIAC_INLINE BlockRows<T, Value> block_rows(Value *values, int slot, int rows)
{
  return {values + blocked(slot, 0, rows)};
}

template <class T>
CARDIAC_INLINE void prefetch_rows(const double *values, int slot, int rows, int used)
{
  for (int row = 0; row < used; ++row)
    prefetch(values + blocked(slot + 2 * BLOCK, row, rows), Lanes<T>::COUNT);
}

// A block of cells has rows of links, like those of engine/link_kernels.h, but each cell lists all
// its neighbours. An idle lane has its own cell, and values of 0. The values are floats, which
// still leave a tissue at rest free of stress, and its momentum conserved.
struct StencilView {
  static constexpr int ROWS_AHEAD = 24;    // `others` has so many to spare

  const int *first_row, *others;
  const float *values;    // [row][field][lane]

  CARDIAC_INLINE int begin(int slot) const { return first_row[slot / BLOCK]; }
  CARDIAC_INLINE int end(int slot) const { return first_row[slot / BLOCK + 1]; }
  CARDIAC_INLINE const int *at(int row, int slot, int field = 0, int fields = 1) const
  {
    return others + (Offset(row) * fields + field) * BLOCK + slot % BLOCK;
  }
  template <class T>
  CARDIAC_INLINE BlockRows<T, const float> link(int row, int slot, int fields) const
  {
    const float *first = values + Offset(row) * fields * BLOCK + slot % BLOCK;
    for (int field = 0; field < fields; ++field)
      prefetch(first + Offset(ROWS_AHEAD * fields + field) * BLOCK, 1);
    return {first};
  }
  template <class T>
  CARDIAC_INLINE void prefetch_others(const double *table, int width, int row, int slot) const
  {
    prefetch(at(row + 2 * ROWS_AHEAD, slot), 1);
    const int *later = at(row + ROWS_AHEAD, slot);
    for (int lane = 0; lane < Lanes<T>::COUNT; ++lane)
      prefetch(table + Offset(later[lane]) * width, width);
  }
};

// Some numbers from the rows of the cells in the lanes, in a table with a row for each slot.
template <class T, int COUNT> struct RowPart {
  T values[COUNT];

  CARDIAC_INLINE RowPart(const double *rows, int width, const int *slots)
  {
    CARDIAC_UNROLL
    for (int i = 0; i < COUNT; i += 4) Lanes<T>::gather_four(rows + i, width, slots, values + i);
  }
  CARDIAC_INLINE RowPart(const double *rows, int width, int first_slot) :
      RowPart(rows + Offset(first_slot) * width, width, LaneNumbers().numbers)
  {
  }
  CARDIAC_INLINE Vector3<T> vector(int at) const
  {
    return {values[at], values[at + 1], values[at + 2]};
  }
  CARDIAC_INLINE Triad<T> triad(int at) const
  {
    return {vector(at), vector(at + 3), vector(at + 6)};
  }

 private:
  struct LaneNumbers {
    int numbers[8] = {0, 1, 2, 3, 4, 5, 6, 7};
  };
};

// Fills the rows of the cells in the lanes with value(0), value(1) and so on.
template <class T, int WIDTH, class Value>
CARDIAC_INLINE void store_rows(double *rows, int slot, const Value &value)
{
  prefetch(rows + Offset(slot + 2 * BLOCK) * WIDTH, Lanes<T>::COUNT * WIDTH);
  CARDIAC_UNROLL
  for (int i = 0; i < WIDTH; i += 4) {
    const T four[4] = {value(i), value(i + 1), value(i + 2), value(i + 3)};
    Lanes<T>::scatter_four(rows + Offset(slot) * WIDTH + i, WIDTH, four);
  }
}

}    // namespace Cardiac

#endif
