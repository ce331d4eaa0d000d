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

  Reading position, offset;    // the second is in the cell's frame
  const double *state;
  double *corners;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const auto F = block_rows<T>(state, slot, SiteState::ROWS)
                         .template get<Triad<T>>(SiteState::GRADIENT);
      const Vector3<T> at = vector_in<T>(position, 0, slot) + F * vector_in<T>(offset, 0, slot);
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
      Vector3<T> sum;
      for (int row = fans.begin(slot); row < fans.end(slot); ++row) {
        const Corner b(corners, CORNER_ROW, fans.at(row, slot, 0, 2));
        const Corner c(corners, CORNER_ROW, fans.at(row, slot, 1, 2));
        sum += (b.vector(0) - own).cross(c.vector(0) - own);
      }
      for (int i = 0; i < 3; ++i) areas.store(i, slot, sum[i] * (1.0 / 6.0));
      areas.store(3, slot, sum.dot(own) * (1.0 / 18.0));
    }
  }
};

struct PressOnCorners {
  static constexpr const char *LABEL = "cardiac:press";

  Reading areas, offset;
  double pressure;
  bool first;        // of the cavities
  Writing lining;    // as Brace takes it

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const Vector3<T> force = vector_in<T>(areas, 0, slot) * T(pressure);
      const auto slope = Triad<T>::outer(force * T(-1.0), vector_in<T>(offset, 0, slot));
      CARDIAC_UNROLL
      for (int i = 0; i < 12; ++i) {
        const T value = i < 3 ? force[i] : slope[i - 3];
        lining.store(i, slot, first ? value : value + lining.load<T>(i, slot));
      }
    }
  }
};

// A spring from each listed cell to its anchor, and a dashpot.
struct PullOfSupports {
  static constexpr const char *LABEL = "cardiac:support";
  enum Number { ANCHOR, NORMAL = 3, AREA = 6, NUMBERS };

  const int *slots;
  const double *numbers;    // a normal of 0 acts in all directions
  Reading position, velocity;
  Vec3 moved;    // of the anchors
  double stiffness, damping;
  int dimension;
  Writing load;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int item = begin; item < end; ++item) {
      const double *own = numbers + Offset(item) * NUMBERS;
      const int slot = slots[item];
      Vec3 force;
      for (int i = 0; i < 3; ++i)
        if (i < dimension)
          force[i] = stiffness * (own[ANCHOR + i] + moved[i] - position[i][slot]) - damping * velocity[i][slot];
      const Vec3 normal{own[NORMAL], own[NORMAL + 1], own[NORMAL + 2]};
      if (normal.dot(normal) > 0.0) force = normal * normal.dot(force);
      for (int i = 0; i < 3; ++i)
        if (i < dimension) load[i][slot] += own[AREA] * force[i];
    }
  }
};

}    // namespace Cardiac

#endif
