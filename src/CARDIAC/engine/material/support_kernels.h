// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Forces on a few listed cells of a material, from what holds it.

#ifndef LMP_CARDIAC_SUPPORT_KERNELS_H
#define LMP_CARDIAC_SUPPORT_KERNELS_H

#include "engine/material/continuum_kernels.h"

namespace Cardiac {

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
      prefetch(own + Offset(SLOTS_AHEAD) * NUMBERS, 1);
      Vec3 force;
      for (int i = 0; i < 3; ++i)
        if (i < dimension)
          force[i] = stiffness * (own[ANCHOR + i] + moved[i] - position[i][slot]) -
                     damping * velocity[i][slot];
      const Vec3 normal{own[NORMAL], own[NORMAL + 1], own[NORMAL + 2]};
      if (normal.dot(normal) > 0.0) force = normal * normal.dot(force);
      for (int i = 0; i < 3; ++i)
        if (i < dimension) load[i][slot] += own[AREA] * force[i];
    }
  }
};

// See Grips.
struct LoadOfEdges {
  static constexpr const char *LABEL = "cardiac:edges";

  const int *slots;
  const double *weights;    // for each axis, of the columns of the cell's stress
  const double *stress;
  int rank;
  Writing force;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (Offset item = begin; item < end; ++item) {
      const double *own = stress + Offset(slots[item]) * SiteRows::stress(rank);
      for (Offset i = 0; i < 3; ++i)
        for (Offset k = 0; k < rank; ++k)
          force[static_cast<int>(i)][slots[item]] -= own[3 * k + i] * weights[9 * item + 3 * i + k];
    }
  }
};

}    // namespace Cardiac

#endif
