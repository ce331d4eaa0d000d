// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A convex solid that planes cut down.

#ifndef LMP_CARDIAC_POLYTOPE_H
#define LMP_CARDIAC_POLYTOPE_H

#include "tissue/origin.h"

namespace Cardiac {

class Polytope {
 public:
  struct Face {
    int label, first, count;    // its corners run anticlockwise, seen from outside
  };

  // A box about the origin. Its faces are labelled from `first_label`, in the order x, -x, y, ...
  void start(const Vec3 &half_sizes, int first_label);
  void cut(const HalfSpace &kept, int label);

  // From the origin to the furthest corner.
  double radius() const { return furthest; }
  bool has_face(int label) const;

  // visit(label, a, b, c)
  template <class Visit> void for_each_triangle(const Visit &visit) const
  {
    for (const Face &face : faces)
      for (int n = face.first + 2; n < face.first + face.count; ++n)
        visit(face.label, corners[face.first], corners[n - 1], corners[n]);
  }

 private:
  void cut_face(const Face &face, const HalfSpace &kept);
  void close(const Vec3 &normal, int label);

  std::vector<Face> faces, next_faces;
  std::vector<Vec3> corners, next_corners, rim;
  double furthest = 0.0, rounding = 0.0;
};

}    // namespace Cardiac

#endif
