// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A closed surface about a cloud of points, through one of them on each ray of a globe's grid. It
// suits a cloud that is star-shaped about its middle, and bridges holes.

#ifndef LMP_CARDIAC_STAR_HULL_H
#define LMP_CARDIAC_STAR_HULL_H

#include "tissue/vec.h"

#include <vector>

namespace Cardiac {

class StarHull {
 public:
  static constexpr int PARALLELS = 17, MERIDIANS = 32, RAYS = PARALLELS * MERIDIANS;

  explicit StarHull(const Bounds &bounds);

  // A ray's point is the one with the highest score: far along it, and near to it.
  double score(int ray, const Vec3 &point) const;

  // Within the rays' points, wherever they have moved since.
  static double volume(const std::vector<Vec3> &points);

 private:
  Vec3 middle, per_half_size;
  std::vector<Vec3> rays;
};

}    // namespace Cardiac

#endif
