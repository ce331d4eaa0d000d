// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Tensors of the kernels, in a cell's frame: along the fibre, across it, and normal to the wall.

#ifndef LMP_CARDIAC_TENSOR_H
#define LMP_CARDIAC_TENSOR_H

#include "tissue/vec.h"

namespace Cardiac {

template <class T> struct Symmetric {
  static constexpr int COUNT = 6;
  T ff = T(0.0), ss = T(0.0), nn = T(0.0), fs = T(0.0), fn = T(0.0), sn = T(0.0);

  // From value(0) to value(5), in the order of the members.
  template <class Value> CARDIAC_INLINE static Symmetric of(const Value &value)
  {
    return {value(0), value(1), value(2), value(3), value(4), value(5)};
  }
  CARDIAC_INLINE static Symmetric diagonal(const T &along, const T &across)
  {
    return {along, across, across};
  }
  CARDIAC_INLINE static Symmetric identity() { return diagonal(T(1.0), T(1.0)); }

  CARDIAC_INLINE const T &operator[](int i) const
  {
    return i < 3 ? (i == 0 ? ff : (i == 1 ? ss : nn)) : (i == 3 ? fs : (i == 4 ? fn : sn));
  }
  CARDIAC_INLINE Symmetric operator+(const Symmetric &o) const
  {
    return {ff + o.ff, ss + o.ss, nn + o.nn, fs + o.fs, fn + o.fn, sn + o.sn};
  }
  CARDIAC_INLINE Symmetric operator-(const Symmetric &o) const
  {
    return {ff - o.ff, ss - o.ss, nn - o.nn, fs - o.fs, fn - o.fn, sn - o.sn};
  }
  CARDIAC_INLINE Symmetric operator*(const T &scale) const
  {
    return {ff * scale, ss * scale, nn * scale, fs * scale, fn * scale, sn * scale};
  }
  CARDIAC_INLINE Vector3<T> column(int i) const
  {
    return i == 0 ? Vector3<T>{ff, fs, fn}
                  : (i == 1 ? Vector3<T>{fs, ss, sn} : Vector3<T>{fn, sn, nn});
  }
  CARDIAC_INLINE T trace() const { return ff + ss + nn; }
  // The sum of the products of their elements.
  CARDIAC_INLINE T dot(const Symmetric &o) const
  {
    return ff * o.ff + ss * o.ss + nn * o.nn + 2.0 * (fs * o.fs + fn * o.fn + sn * o.sn);
  }
  // The inverse times the determinant.
  CARDIAC_INLINE Symmetric adjugate() const
  {
    return {ss * nn - sn * sn, ff * nn - fn * fn, ff * ss - fs * fs,
            fn * sn - fs * nn, fs * sn - fn * ss, fs * fn - ff * sn};
  }
  CARDIAC_INLINE T determinant() const { return column(0).dot(adjugate().column(0)); }
};

// A matrix, as its three columns.
template <class T> struct Triad {
  static constexpr int COUNT = 9;
  Vector3<T> f, s, n;

  // From value(0) to value(8), column by column.
  template <class Value> CARDIAC_INLINE static Triad of(const Value &value)
  {
    return {{value(0), value(1), value(2)},
            {value(3), value(4), value(5)},
            {value(6), value(7), value(8)}};
  }
  CARDIAC_INLINE static Triad identity()
  {
    return of([](int i) { return T(i % 4 == 0 ? 1.0 : 0.0); });
  }
  // The matrix a b'.
  CARDIAC_INLINE static Triad outer(const Vector3<T> &a, const Vector3<T> &b)
  {
    return {a * b.x, a * b.y, a * b.z};
  }

  CARDIAC_INLINE Vector3<T> &column(int i) { return i == 0 ? f : (i == 1 ? s : n); }
  CARDIAC_INLINE const Vector3<T> &column(int i) const { return i == 0 ? f : (i == 1 ? s : n); }
  CARDIAC_INLINE const T &operator[](int i) const { return column(i / 3)[i % 3]; }
  CARDIAC_INLINE Triad operator+(const Triad &o) const { return {f + o.f, s + o.s, n + o.n}; }
  CARDIAC_INLINE Triad operator-(const Triad &o) const { return {f - o.f, s - o.s, n - o.n}; }
  CARDIAC_INLINE Triad operator*(const T &scale) const { return {f * scale, s * scale, n * scale}; }
  CARDIAC_INLINE Vector3<T> operator*(const Vector3<T> &v) const
  {
    return f * v.x + s * v.y + n * v.z;
  }
  CARDIAC_INLINE Triad operator*(const Triad &o) const
  {
    return {*this * o.f, *this * o.s, *this * o.n};
  }
  CARDIAC_INLINE Triad operator*(const Symmetric<T> &o) const
  {
    return *this * Triad{o.column(0), o.column(1), o.column(2)};
  }
  CARDIAC_INLINE Triad transposed() const
  {
    return {{f.x, s.x, n.x}, {f.y, s.y, n.y}, {f.z, s.z, n.z}};
  }
  CARDIAC_INLINE T determinant() const { return f.dot(s.cross(n)); }
  Triad inverse() const
  {
    return Triad{s.cross(n), n.cross(f), f.cross(s)}.transposed() * (1.0 / determinant());
  }
  // The symmetric part of its transpose times another.
  CARDIAC_INLINE Symmetric<T> products(const Triad &o) const
  {
    return {f.dot(o.f),
            s.dot(o.s),
            n.dot(o.n),
            0.5 * (f.dot(o.s) + s.dot(o.f)),
            0.5 * (f.dot(o.n) + n.dot(o.f)),
            0.5 * (s.dot(o.n) + n.dot(o.s))};
  }
  CARDIAC_INLINE Symmetric<T> squared() const
  {
    return {f.dot(f), s.dot(s), n.dot(n), f.dot(s), f.dot(n), s.dot(n)};
  }
};

using Matrix = Triad<double>;

// The right-handed frame whose first axis is along `fiber`, and whose second is towards `side`.
inline Matrix frame_along(const Vec3 &fiber, const Vec3 &side)
{
  const Vec3 along = fiber.unit(), normal = fiber.cross(side).unit();
  return {along, normal.cross(along), normal};
}

}    // namespace Cardiac

#endif
