// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/rotation.h"

#include "tissue/space.h"

#include <algorithm>

namespace Cardiac {
namespace {

Matrix3 cofactors(const Matrix3 &m)
{
  const auto &[a, b, c] = m.rows;
  return {{b.cross(c), c.cross(a), a.cross(b)}};
}

Matrix3 mixed(const Matrix3 &a, double of_a, const Matrix3 &b, double of_b)
{
  Matrix3 sum;
  for (int i = 0; i < 3; ++i) sum.rows[i] = a.rows[i] * of_a + b.rows[i] * of_b;
  return sum;
}

// Newton's iteration for the orthogonal factor of a matrix with a positive determinant.
Matrix3 orthogonal_factor(Matrix3 m)
{
  for (int round = 0; round < 80; ++round) {
    const Matrix3 c = cofactors(m), next = mixed(m, 0.5, c, 0.5 / m.rows[0].dot(c.rows[0]));
    const Matrix3 change = mixed(next, 1.0, m, -1.0);
    m = next;
    if (change.dot(change) < 1e-24) break;
  }
  return m;
}

}    // namespace

void RotationFit::add(const Vec3 &from, const Vec3 &to)
{
  for (int i = 0; i < 3; ++i) sum.rows[i] += from * to[i];
  count += 1.0;
}

void RotationFit::merge(const RotationFit &other)
{
  sum = mixed(sum, 1.0, other.sum, 1.0);
  count += other.count;
}

// The sum is R S, with S symmetric. Its cofactors are R times those of S, which supply the third
// direction if only two are known.
std::optional<Matrix3> RotationFit::rotation() const
{
  const double size = sqrt(sum.dot(sum));
  if (!(size > 0.0)) return {};
  RotationFit filled = *this;
  if (const Matrix3 c = cofactors(sum); sqrt(c.dot(c)) < 1e-6 * square(size)) {
    const Vec3 from = std::max_element(sum.rows.begin(), sum.rows.end(), [](auto &a, auto &b) {
                        return a.norm() < b.norm();
                      })->unit();
    const Vec3 hinge = from.cross((sum * from).unit());
    const Vec3 fixed = hinge.norm() > 1e-8 ? hinge.unit() : from.cross(level_side(from));
    filled.add(fixed, fixed);
  }
  const Matrix3 c = cofactors(filled.sum);
  const Matrix3 turn = orthogonal_factor(mixed(filled.sum, 1.0 / size, c, 1.0 / sqrt(c.dot(c))));
  const Matrix3 moved = mixed(turn, 1.0, {{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}}, -1.0);
  const double misfit = 1.0 - turn.dot(sum) / count, angles = moved.dot(moved);    // both squares
  if (!(misfit < 1e-12 + 1e-8 * angles) || angles < 1e-18) return {};
  return turn;
}

}    // namespace Cardiac
