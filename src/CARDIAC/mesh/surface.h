// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A surface as triangles that share their corners.

#ifndef LMP_CARDIAC_SURFACE_H
#define LMP_CARDIAC_SURFACE_H

#include "mesh/anatomy.h"

namespace Cardiac {

struct Surface {
  using Triangle = std::array<int, 3>;
  using Edge = std::array<int, 2>;

  std::vector<Vec3> points;
  std::vector<Triangle> triangles;

  // A surface mesh itself, or the boundary of a volume mesh, facing out.
  static Surface of(const Anatomy &anatomy);

  Vec3 area_vector(const Triangle &t) const
  {
    return (points[t[1]] - points[t[0]]).cross(points[t[2]] - points[t[0]]) * 0.5;
  }
  // The edges that only one triangle has, in its sense, for each hole of an oriented surface.
  std::vector<std::vector<Edge>> rims() const;
  // With a fan of triangles on each hole. It is positive if the triangles face out.
  double volume() const;

  void flip();
  // Turns all triangles the way of the first. Throws a Failure unless they are one sheet with two
  // sides.
  void orient();
  // Of a volume's boundary: the smooth part that holds the largest hollow. Throws a Failure if
  // there is none.
  Surface hollow() const;
  // Halves edges until none is longer.
  void refine(double longest);
};

}    // namespace Cardiac

#endif
