// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What differs between the plane (D = 2) and space (D = 3), so that mechanics is written once.

#ifndef LMP_CARDIAC_SPACE_H
#define LMP_CARDIAC_SPACE_H

#include "tissue/vec.h"

#include <type_traits>

namespace Cardiac {

template <int D, class T> using Vec = std::conditional_t<D == 2, Vec2<T>, Vector3<T>>;
// A spin, a torque or a cross product: in the plane, only its z component.
template <int D, class T> using Turn = std::conditional_t<D == 2, T, Vector3<T>>;

// The numbers in a Turn.
CARDIAC_INLINE constexpr int turns_in(int dimension)
{
  return dimension == 2 ? 1 : 3;
}

// Calls work(D) with the dimension as a constant.
template <class Work> auto with_dimension(int dimension, const Work &work)
{
  return dimension == 2 ? work(std::integral_constant<int, 2>())
                        : work(std::integral_constant<int, 3>());
}

// From value(0), value(1) and so on.
template <int D, class T, class Value> CARDIAC_INLINE Vec<D, T> vec_of(const Value &value)
{
  if constexpr (D == 2)
    return {value(0), value(1)};
  else
    return {value(0), value(1), value(2)};
}

template <int D, class T, class Value> CARDIAC_INLINE Turn<D, T> turn_of(const Value &value)
{
  if constexpr (D == 2)
    return value(0);
  else
    return vec_of<D, T>(value);
}

template <class T> CARDIAC_INLINE const T &part(const T &turn, int /*i*/)
{
  return turn;
}

template <class T> CARDIAC_INLINE const T &part(const Vector3<T> &turn, int i)
{
  return turn[i];
}

// turn x vector
template <class T> CARDIAC_INLINE Vec2<T> swept(const T &turn, const Vec2<T> &vector)
{
  return vector.left() * turn;
}

template <class T> CARDIAC_INLINE Vector3<T> swept(const Vector3<T> &turn, const Vector3<T> &vector)
{
  return turn.cross(vector);
}

// Without its part about a unit vector, which in the plane it never has.
template <int D, class T>
CARDIAC_INLINE Turn<D, T> untwisted(const Turn<D, T> &turn, [[maybe_unused]] const Vec<D, T> &unit)
{
  if constexpr (D == 2)
    return turn;
  else
    return turn - unit * unit.dot(turn);
}

template <int D, class T> CARDIAC_INLINE T magnitude(const Turn<D, T> &turn)
{
  if constexpr (D == 2)
    return abs(turn);
  else
    return sqrt(turn.dot(turn));
}

template <int D, class T, class Mask>
CARDIAC_INLINE Turn<D, T> select_turn(const Mask &where, const Turn<D, T> &yes,
                                      const Turn<D, T> &no)
{
  return turn_of<D, T>([&](int i) { return select(where, part(yes, i), part(no, i)); });
}

// The vector in some lanes, and 0 in the others.
template <int D, class T, class Mask>
CARDIAC_INLINE Vec<D, T> where(const Mask &lanes, const Vec<D, T> &vector)
{
  return vec_of<D, T>([&](int i) { return select(lanes, vector[i], T(0.0)); });
}

// A cell's own axes: along it, across it and, in space, their cross product.
template <int D, class T> struct Frame {
  Vec<D, T> axis, side;

  CARDIAC_INLINE Vec<D, T> to_lab(const Vec<D, T> &own) const
  {
    if constexpr (D == 2)
      return axis * own.x + side * own.y;
    else
      return axis * own.x + side * own.y + axis.cross(side) * own.z;
  }
};

inline Vec3 in_space(const Vec2<double> &vector)
{
  return {vector.x, vector.y, 0.0};
}

inline Vec3 in_space(double about_z)
{
  return {0.0, 0.0, about_z};
}

inline const Vec3 &in_space(const Vec3 &vector)
{
  return vector;
}

inline Vec3 in_frame(const Frame<3, double> &frame, const Vec3 &lab)
{
  return {frame.axis.dot(lab), frame.side.dot(lab), frame.axis.cross(frame.side).dot(lab)};
}

// A unit vector across an axis, which is level unless the axis is upright.
inline Vec3 level_side(const Vec3 &axis)
{
  const Vec3 level{-axis.y, axis.x, 0.0};
  if (axis.z == 0.0) return level;
  return level.norm() > 1e-6 ? level.unit() : axis.cross({1.0, 0.0, 0.0}).unit();
}

}    // namespace Cardiac

#endif
