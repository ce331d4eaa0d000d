// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Small vectors: of any number type for the kernels, and Vec3 for stored geometry.

#ifndef LMP_CARDIAC_VEC_H
#define LMP_CARDIAC_VEC_H

#include "util/lanes.h"

namespace Cardiac {

constexpr double PI = 3.14159265358979323846;

template <class T> struct Vec2 {
  T x, y;

  CARDIAC_INLINE Vec2 operator+(const Vec2 &o) const { return {x + o.x, y + o.y}; }
  CARDIAC_INLINE Vec2 operator-(const Vec2 &o) const { return {x - o.x, y - o.y}; }
  CARDIAC_INLINE Vec2 operator*(const T &scale) const { return {x * scale, y * scale}; }
  CARDIAC_INLINE T dot(const Vec2 &o) const { return x * o.x + y * o.y; }
  CARDIAC_INLINE T cross(const Vec2 &o) const { return x * o.y - y * o.x; }
  CARDIAC_INLINE Vec2 left() const { return {-y, x}; }    // turned by 90 degrees
  CARDIAC_INLINE const T &operator[](int i) const { return i == 0 ? x : y; }
};

template <class T> struct Vector3 {
  T x = T(0.0), y = T(0.0), z = T(0.0);

  static Vector3 of(const T *values) { return {values[0], values[1], values[2]}; }
  void copy_to(T *values) const
  {
    for (int i = 0; i < 3; ++i) values[i] = (*this)[i];
  }

  CARDIAC_INLINE T &operator[](int i) { return i == 0 ? x : (i == 1 ? y : z); }
  CARDIAC_INLINE const T &operator[](int i) const { return i == 0 ? x : (i == 1 ? y : z); }
  CARDIAC_INLINE Vector3 operator+(const Vector3 &o) const { return {x + o.x, y + o.y, z + o.z}; }
  CARDIAC_INLINE Vector3 operator-(const Vector3 &o) const { return {x - o.x, y - o.y, z - o.z}; }
  CARDIAC_INLINE Vector3 operator*(const T &scale) const
  {
    return {x * scale, y * scale, z * scale};
  }
  CARDIAC_INLINE Vector3 &operator+=(const Vector3 &o) { return *this = *this + o; }
  CARDIAC_INLINE T dot(const Vector3 &o) const { return x * o.x + y * o.y + z * o.z; }
  CARDIAC_INLINE Vector3 cross(const Vector3 &o) const
  {
    return {y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x};
  }
  T norm() const { return sqrt(dot(*this)); }
  Vector3 unit() const { return *this * (1.0 / norm()); }
};

using Vec3 = Vector3<double>;

// The shortest of a vector's periodic images. The period is 0 along an axis that is not periodic.
inline Vec3 nearest_image(Vec3 vector, const Vec3 &period)
{
  for (int i = 0; i < 3; ++i)
    if (period[i] > 0.0) vector[i] -= period[i] * std::round(vector[i] / period[i]);
  return vector;
}

inline Vec3 nearest_between(const Vec3 &from, const Vec3 &to, const Vec3 &point)
{
  const Vec3 way = to - from;
  const double along = (point - from).dot(way);
  return along > 0.0 ? from + way * min(along / way.dot(way), 1.0) : from;
}

// An axis-aligned box; empty until a point is added.
struct Bounds {
  static constexpr int AXES = 3;
  Vec3 low{HUGE_VAL, HUGE_VAL, HUGE_VAL}, high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(const Vec3 &point)
  {
    for (int i = 0; i < 3; ++i) {
      low[i] = min(low[i], point[i]);
      high[i] = max(high[i], point[i]);
    }
  }

  void include(const Bounds &other)
  {
    for (int i = 0; i < 3; ++i) {
      low[i] = min(low[i], other.low[i]);
      high[i] = max(high[i], other.high[i]);
    }
  }

  static Bounds everywhere() { return {Bounds().high, Bounds().low}; }
  bool is_everywhere() const { return holds(Bounds().low) && holds(Bounds().high); }
  Bounds grown(double margin) const
  {
    return {low - Vec3{margin, margin, margin}, high + Vec3{margin, margin, margin}};
  }
  bool is_empty() const { return !(low.x <= high.x && low.y <= high.y && low.z <= high.z); }
  bool overlaps(const Bounds &other) const
  {
    for (int i = 0; i < 3; ++i)
      if (!(max(low[i], other.low[i]) <= min(high[i], other.high[i]))) return false;
    return true;
  }

  bool holds(const Vec3 &point) const { return near(point, 0.0); }
  bool near(const Vec3 &point, double margin) const
  {
    for (int i = 0; i < 3; ++i)
      if (point[i] < low[i] - margin || point[i] > high[i] + margin) return false;
    return true;
  }
};

template <class Many> Bounds united(const Many &parts)
{
  Bounds whole;
  for (const Bounds &part : parts) whole.include(part);
  return whole;
}

}    // namespace Cardiac

#endif
