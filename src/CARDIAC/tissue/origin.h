// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a cell remembers of the shape that it was made to fill. A material needs it, and the region
// or the mesh may be gone by then.

#ifndef LMP_CARDIAC_ORIGIN_H
#define LMP_CARDIAC_ORIGIN_H

#include "tissue/cell.h"

#include <functional>

namespace Cardiac {

// The points p with normal . p <= offset.
struct HalfSpace {
  Vec3 normal;
  double offset;

  double beyond(const Vec3 &point) const { return normal.dot(point) - offset; }
};

// How far from its centre a disc may stand for tissue, in radii.
constexpr double DISC_REACH = 3.0;

constexpr double DENSITY_G_ML = 1.053;    // of myocardium

struct Origin {
  static constexpr std::size_t MOST_FACES = 4;

  double density = 0.0;    // 0 for the usual one
  double wall = 0.0;       // the thickness that it stands for; 0 in a volume and in a plain sheet
  double layers = 1.0;     // the wall that was asked for, in cells
  std::vector<HalfSpace> faces;    // of the shape nearby, in the cell's frame and from its middle

  static FixKey key();
  // Of an empty entry. It marks a cell that has junctions only where it shared a border in an
  // image.
  static FixKey outlined_key() { return fix_key("outlined"); }
  static bool is_outlined(const Cell &cell)
  {
    return cell.fix_data.range(outlined_key()).first != nullptr;
  }
  static Origin of(const Cell &cell);
  // Keeps nothing if all is as usual.
  void keep_with(Cell &cell) const;

  // As asked for, or 0. `layers` is then 1 only if none was.
  void set_wall(double asked, double radius)
  {
    wall = asked;
    if (asked > 0.0)
      layers = asked == 2.0 * radius ? std::nextafter(1.0, 2.0) : asked / (2.0 * radius);
  }
  bool has_wall() const { return layers != 1.0; }

  // 0 for a cell of a volume.
  double thickness(const Clump &shape) const
  {
    return wall > 0.0 || shape.solid ? wall : 2.0 * shape.radius;
  }

  // Casts rays from the cell's middle. Those of a `flat` cell stay in its plane.
  void find_faces(const Body &body, bool flat, const std::function<bool(const Vec3 &)> &inside);
};

}    // namespace Cardiac

#endif
