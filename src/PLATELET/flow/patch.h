// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// One cell of a flow's mesh. Linear and quadratic triangles and quadrilaterals all fit one form:
// position and velocity are biquadratic in local coordinates that are zero at the cell's centre.
// T is a double, or holds one cell in each SIMD lane.

#ifndef LMP_PLATELET_PATCH_H
#define LMP_PLATELET_PATCH_H

#include "particle/motion.h"

#include <vector>

namespace Platelet {

using Cardiac::abs;
using Cardiac::all;
using Cardiac::max;
using Cardiac::select;

template <class T> struct Point {
  T x, y;

  const T &operator[](int axis) const { return axis == 0 ? x : y; }
};

// Row by row.
template <class T> struct Matrix {
  T xx, xy, yx, yy;

  CARDIAC_INLINE Point<T> operator*(const Point<T> &p) const
  {
    return {xx * p.x + xy * p.y, yx * p.x + yy * p.y};
  }
  CARDIAC_INLINE Matrix operator*(const Matrix &m) const
  {
    return {xx * m.xx + xy * m.yx, xx * m.xy + xy * m.yy, yx * m.xx + yy * m.yx,
            yx * m.xy + yy * m.yy};
  }
  CARDIAC_INLINE T determinant() const { return xx * yy - xy * yx; }
  CARDIAC_INLINE Matrix inverse() const
  {
    const T scale = 1.0 / determinant();
    return {yy * scale, -xy * scale, -yx * scale, xx * scale};
  }
};

// A vector field and its derivatives by the local coordinates.
template <class T> struct Sample {
  Point<T> value;
  Matrix<T> slope;
};

// A biquadratic vector field that is zero at the centre. Each component has the coefficients of
// a, a^2, b, a b, a^2 b, b^2, a b^2 and a^2 b^2.
template <class T> struct Variation {
  static constexpr int TERMS = 8;
  T x[TERMS], y[TERMS];

  CARDIAC_INLINE Sample<T> at(const Point<T> &local) const
  {
    Sample<T> sample;
    evaluate(x, local, sample.value.x, sample.slope.xx, sample.slope.xy);
    evaluate(y, local, sample.value.y, sample.slope.yx, sample.slope.yy);
    return sample;
  }

 private:
  CARDIAC_INLINE static void evaluate(const T *c, const Point<T> &local, T &value, T &by_a, T &by_b)
  {
    const T &a = local.x, &b = local.y;
    const T linear = c[0] + b * (c[3] + b * c[6]), quadratic = c[1] + b * (c[4] + b * c[7]);
    const T first = c[2] + a * (c[3] + a * c[4]), second = c[5] + a * (c[6] + a * c[7]);
    const T along = linear + a * quadratic;
    value = a * along + b * (c[2] + b * c[5]);
    by_a = along + a * quadratic;
    by_b = first + (b + b) * second;
  }
};

template <class T> struct Field {
  Variation<T> variation;
  Point<T> centre;

  CARDIAC_INLINE Sample<T> at(const Point<T> &local) const
  {
    const Sample<T> rest = variation.at(local);
    return {{centre.x + rest.value.x, centre.y + rest.value.y}, rest.slope};
  }
};

// A point's local coordinates, and their derivatives by x and y.
template <class T> struct Local {
  Point<T> at;
  Matrix<T> gradient;
};

// The tangent map at a cell's centre, which is all there is to a cell that is not bent.
template <class T> struct Frame {
  Point<T> centre;
  Matrix<T> inverse;
  T triangle, bent;    // 0 or 1

  CARDIAC_INLINE Local<T> straight(const T &x, const T &y) const
  {
    return {inverse * Point<T>{x - centre.x, y - centre.y}, inverse};
  }

  // How far a point is beyond each side, in cell widths. A triangle has no fourth side.
  CARDIAC_INLINE std::array<T, 4> beyond_sides(const Point<T> &local) const
  {
    const T middle = 0.5 - triangle * (1.0 / 6.0);
    const T r = local.x + middle, s = local.y + middle;
    return {-r, -s, r + triangle * s - 1.0, s - 1.0};
  }
  CARDIAC_INLINE T beyond(const Point<T> &local) const
  {
    const auto sides = beyond_sides(local);
    return max(max(sides[0], sides[1]), max(sides[2], sides[3]));
  }
};

// Solves bend(local) = straight.at by Newton's method. A lane that has converged waits unchanged,
// so that its result does not depend on the others. One that fails ends up far outside the cell.
template <class T>
CARDIAC_INLINE Local<T> unbend(const Variation<T> &bend, const Local<T> &straight, Point<T> guess)
{
  constexpr double TOLERANCE = 1e-7, FAR = 1e3;
  constexpr int MOST_ITERATIONS = 16;
  for (int iteration = 1;; ++iteration) {
    const Sample<T> here = bend.at(guess);
    const Matrix<T> inverse = here.slope.inverse();
    const Point<T> change =
        inverse * Point<T>{straight.at.x - here.value.x, straight.at.y - here.value.y};
    const auto done = abs(change.x) + abs(change.y) < T(TOLERANCE);
    const Point<T> next{guess.x + change.x, guess.y + change.y};
    if (all(done) || iteration == MOST_ITERATIONS)
      return {{select(done, next.x, T(FAR)), select(done, next.y, T(FAR))},
              inverse * straight.gradient};
    guess = {select(done, guess.x, next.x), select(done, guess.y, next.y)};
  }
}

template <class T>
CARDIAC_INLINE Ambient<T> ambient_of(const Field<T> &velocity, const Local<T> &local)
{
  const Sample<T> sample = velocity.at(local.at);
  const Matrix<T> slope = sample.slope * local.gradient;
  return {sample.value.x, sample.value.y, 0.5 * (slope.yx - slope.xy), 0.5 * (slope.xx - slope.yy),
          0.5 * (slope.xy + slope.yx)};
}

// A field for each cell of a mesh: its positions, or its velocities at one time.
using Fields = std::vector<Field<double>>;

}    // namespace Platelet

#endif
