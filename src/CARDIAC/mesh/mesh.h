// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A mesh as its files have it, cut into lines, triangles and tetrahedra.

#ifndef LMP_CARDIAC_MESH_H
#define LMP_CARDIAC_MESH_H

#include "tissue/vec.h"

#include <array>
#include <vector>

namespace Cardiac {

struct Simplex {
  using Weights = std::array<double, 4>;

  std::array<Vec3, 4> corners;
  int count;
  int tag;
  Vec3 fiber;
  std::array<int, 4> nodes{};
  int entry = 0;    // the file's element that it is a part of

  // The volume, or the area.
  double size() const;
  Vec3 middle() const;
  // Of a triangle: twice its area, along its normal.
  Vec3 area_vector() const { return (corners[1] - corners[0]).cross(corners[2] - corners[0]); }
  // The rest is for those that have a size.
  Weights weights(const Vec3 &point) const;
  Vec3 nearest(const Vec3 &point) const;
  Bounds bounds(double margin) const;
  bool has(int node) const;
};

// The tag for a number from a file; 0 if it is too large to be one.
inline int nearest_tag(double value)
{
  return abs(value) < 2e9 ? static_cast<int>(std::lround(value)) : 0;
}

constexpr std::size_t MOST_SIMPLICES = 10'000'000;

struct Mesh {
  std::vector<Vec3> points;
  std::vector<Simplex> simplices, lines;
  int entries = 0;
  // An array that was asked for, at the points or else at the entries.
  std::vector<double> field;
  bool field_at_points = false;
  bool in_parts = false;    // so that points at one place are meant as one

  // For each point, the first one at its place.
  std::vector<int> twins() const;
  // Makes the nodes at a place one: all, or those that an element has together, as at a pole.
  void weld(bool all);
  void scale(double factor);
};

}    // namespace Cardiac

#endif
