// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Kernels that work on plain columns.

#ifndef LMP_CARDIAC_COLUMN_KERNELS_H
#define LMP_CARDIAC_COLUMN_KERNELS_H

#include "engine/array.h"

namespace Cardiac {

// Gives the listed slots of a column one value.
struct SetSlots {
  static constexpr const char *LABEL = "cardiac:set_slots";

  double *column;
  const int *slots;
  double value;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int i = begin; i < end; ++i) column[slots[i]] = value;
  }
};

// Adds to each listed slot the current that the cells with its delay now have.
struct AddPulses {
  static constexpr const char *LABEL = "cardiac:stimulus";

  double *column;
  const int *slots, *delays;    // the second, as indices into `currents`
  const double *currents;
  const double *weights;    // for each slot; null for 1

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int i = begin; i < end; ++i)
      if (const double current = currents[delays[i]]; current != 0.0)
        column[slots[i]] += weights ? current * weights[slots[i]] : current;
  }
};

struct ScaleColumn {
  static constexpr const char *LABEL = "cardiac:scale_column";

  double *column;
  const double *factors;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT)
      Lanes<T>::store(column + slot,
                      Lanes<T>::load(column + slot) * Lanes<T>::load(factors + slot));
  }
};

struct ClearColumns {
  static constexpr const char *LABEL = "cardiac:clear";

  Writing columns;
  int count;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int column = 0; column < count; ++column)
      for (int slot = begin; slot < end; slot += Lanes<T>::COUNT)
        columns.store(column, slot, T(0.0));
  }
};

struct AddColumns {
  static constexpr const char *LABEL = "cardiac:add_columns";

  Reading from;
  Writing to;
  int count;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int column = 0; column < count; ++column)
      for (int slot = begin; slot < end; slot += Lanes<T>::COUNT)
        to.store(column, slot, to.load<T>(column, slot) + from.load<T>(column, slot));
  }
};

// Copies the listed rows of a table or, with no list, the first ones.
struct CopyRows {
  static constexpr const char *LABEL = "cardiac:copy_rows";

  const double *from;
  const int *rows;
  double *to;
  int width;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (Offset i = begin; i < end; ++i)
      for (int n = 0; n < width; ++n) to[i * width + n] = from[(rows ? rows[i] : i) * width + n];
  }
};

// One item adds up a fixed run of products, so the sum does not depend on lanes or threads.
struct PartialSums {
  static constexpr const char *LABEL = "cardiac:sum";
  static constexpr int RUN = 256;

  const double *values, *weights;    // null weights are 1
  int count;
  double *sums;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int item = begin; item < end; ++item) {
      double sum = 0.0;
      for (int i = item * RUN; i < count && i < (item + 1) * RUN; ++i)
        sum += weights ? values[i] * weights[i] : values[i];
      sums[item] = sum;
    }
  }
};

}    // namespace Cardiac

#endif
