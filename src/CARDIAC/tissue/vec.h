// Small vectors: Vec2 of any number type for the kernels, Vec3 for stored geometry.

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
  // In the frame whose first axis is this unit vector.
  CARDIAC_INLINE Vec2 seen_from(const Vec2 &axis) const
  {
    return {axis.dot(*this), axis.cross(*this)};
  }
};

struct Vec3 {
  double x = 0.0, y = 0.0, z = 0.0;

  static Vec3 of(const double *values) { return {values[0], values[1], values[2]}; }
  void copy_to(double *values) const
  {
    for (int i = 0; i < 3; ++i) values[i] = (*this)[i];
  }

  double &operator[](int i) { return i == 0 ? x : (i == 1 ? y : z); }
  double operator[](int i) const { return i == 0 ? x : (i == 1 ? y : z); }
  Vec3 operator+(const Vec3 &o) const { return {x + o.x, y + o.y, z + o.z}; }
  Vec3 operator-(const Vec3 &o) const { return {x - o.x, y - o.y, z - o.z}; }
  Vec3 operator*(double scale) const { return {x * scale, y * scale, z * scale}; }
  Vec3 &operator+=(const Vec3 &o) { return *this = *this + o; }
  double dot(const Vec3 &o) const { return x * o.x + y * o.y + z * o.z; }
  Vec3 cross(const Vec3 &o) const
  {
    return {y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x};
  }
  double norm() const { return sqrt(dot(*this)); }
  Vec3 unit() const { return *this * (1.0 / norm()); }
};

// About z, from the first to the second.
inline double angle_between(const Vec3 &from, const Vec3 &to)
{
  return std::atan2(from.cross(to).z, from.dot(to));
}

// The shortest of a vector's periodic images. The period is 0 along an axis that is not periodic.
inline Vec3 nearest_image(Vec3 vector, const Vec3 &period)
{
  for (int i = 0; i < 3; ++i)
    if (period[i] > 0.0) vector[i] -= period[i] * std::round(vector[i] / period[i]);
  return vector;
}

// An axis-aligned box; empty until a point is added.
struct Bounds {
  Vec3 low{HUGE_VAL, HUGE_VAL, HUGE_VAL}, high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(const Vec3 &point)
  {
    for (int i = 0; i < 3; ++i) {
      low[i] = min(low[i], point[i]);
      high[i] = max(high[i], point[i]);
    }
  }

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
  for (const Bounds &part : parts)
    for (int i = 0; i < 3; ++i) {
      whole.low[i] = min(whole.low[i], part.low[i]);
      whole.high[i] = max(whole.high[i], part.high[i]);
    }
  return whole;
}

}    // namespace Cardiac

#endif
