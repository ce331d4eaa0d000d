// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Which cell carries each point of a surface.

#ifndef LMP_CARDIAC_EMBEDDING_H
#define LMP_CARDIAC_EMBEDDING_H

#include "mesh/surface.h"

namespace Cardiac {

// A cell at rest, as the line between its first and last discs.
struct Rod {
  CellId id;
  Vec3 middle, axis;
  double half_length, radius, wall;

  static Rod of(const Cell &cell);
  double distance(const Vec3 &point) const;
};

struct Embedding {
  std::vector<int> rods;     // of each point
  std::vector<bool> near;    // else no tissue is there, and it goes with a point that has some

  // Throws a Failure if most of the surface, or a whole piece of it, is far from the cells.
  Embedding(const Surface &surface, const std::vector<Rod> &cells);
};

}    // namespace Cardiac

#endif
