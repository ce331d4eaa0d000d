// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The rigid turn that takes some directions to others.

#ifndef LMP_CARDIAC_ROTATION_H
#define LMP_CARDIAC_ROTATION_H

#include "tissue/vec.h"

#include <array>
#include <optional>

namespace Cardiac {

struct Matrix3 {
  std::array<Vec3, 3> rows;

  Vec3 operator*(const Vec3 &v) const { return {rows[0].dot(v), rows[1].dot(v), rows[2].dot(v)}; }
  // The sum of the products of their elements.
  double dot(const Matrix3 &o) const
  {
    return rows[0].dot(o.rows[0]) + rows[1].dot(o.rows[1]) + rows[2].dot(o.rows[2]);
  }
};

class RotationFit {
 public:
  // Unit vectors.
  void add(const Vec3 &from, const Vec3 &to);
  void merge(const RotationFit &other);

  // Nothing unless one turn takes every `from` to its `to`, and moves something. If all lie on one
  // line, it is the shortest such turn.
  std::optional<Matrix3> rotation() const;

 private:
  Matrix3 sum;    // of `to` times the transpose of `from`
  double count = 0.0;
};

}    // namespace Cardiac

#endif
