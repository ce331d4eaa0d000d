// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A cavity's lining moves with the cells, and hands them its pressure.

#ifndef LMP_CARDIAC_LINING_KERNELS_H
#define LMP_CARDIAC_LINING_KERNELS_H

#include "engine/material/continuum_kernels.h"

namespace Cardiac {

constexpr int CORNER_ROW = 4;    // the width of a corner's position

// Each corner goes with its cell's position and gradient.
struct PlaceCorners {
  static constexpr const char *LABEL = "cardiac:corners";

  Reading rest, offset;    // of the cells, and from them to their corners; both without load
  const double *shape;
  double *corners;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      rest.prefetch_ahead<T>(3, slot);
      offset.prefetch_ahead<T>(3, slot);
      prefetch(shape + Offset(slot + 2 * BLOCK) * SiteRows::SHAPE,
               Lanes<T>::COUNT * SiteRows::SHAPE);
      const RowPart<T, SiteRows::BRACE> own(shape, SiteRows::SHAPE, slot);
      const Vector3<T> way = vector_in<T>(offset, 0, slot);
      const Vector3<T> at =
          vector_in<T>(rest, 0, slot) + own.vector(0) + way + own.triad(SiteRows::GRADIENT) * way;
      store_rows<T, CORNER_ROW>(corners, slot, [&](int i) { return i < 3 ? at[i] : T(0.0); });
    }
  }
};

// A third of the area vectors of each corner's triangles, which is the slope of the volume in the
// corner's position. The fourth column is the corner's part of the volume.
struct CornerAreas {
  static constexpr const char *LABEL = "cardiac:areas";

  StencilView fans;    // with two others in a row
  const double *corners;
  Writing areas;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    using Corner = RowPart<T, CORNER_ROW>;
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const Vector3<T> own = Corner(corners, CORNER_ROW, slot).vector(0);
      areas.prefetch_ahead<T>(4, slot);
      Vector3<T> sum;
      for (int row = fans.begin(slot); row < fans.end(slot); ++row) {
        for (int side = 0; side < 2; ++side)
          prefetch(fans.at(row + fans.ROWS_AHEAD, slot, side, 2), 1);
        const Corner b(corners, CORNER_ROW, fans.at(row, slot, 0, 2));
        const Corner c(corners, CORNER_ROW, fans.at(row, slot, 1, 2));
        sum += (b.vector(0) - own).cross(c.vector(0) - own);
      }
      for (int i = 0; i < 3; ++i) areas.store(i, slot, sum[i] * (1.0 / 6.0));
      areas.store(3, slot, sum.dot(own) * (1.0 / 18.0));
    }
  }
};

}    // namespace Cardiac

#endif
