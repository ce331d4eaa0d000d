// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A surface or volume mesh with fibres and region tags, as something to fill with cells.

#ifndef LMP_CARDIAC_ANATOMY_H
#define LMP_CARDIAC_ANATOMY_H

#include "tissue/fiber_packing.h"
#include "util/box_tree.h"

namespace Cardiac {

// A triangle or a tetrahedron.
struct Simplex {
  std::array<Vec3, 4> corners;
  int count;
  int tag;
  Vec3 fiber;

  // The volume, or the area.
  double size() const;
  Vec3 middle() const;
};

// The tag for a number from a file; 0 if it is too large to be one.
inline int nearest_tag(double value)
{
  return abs(value) < 2e9 ? static_cast<int>(std::lround(value)) : 0;
}

constexpr std::size_t MOST_SIMPLICES = 10'000'000;

class Anatomy : public Medium {
 public:
  // A mesh that has tetrahedra is a volume, and its triangles are dropped. So are elements that are
  // flat or have no fibre, which is how openCARP marks a bath. A disc's centre may be within
  // `slack` of a surface. Throws a Failure if nothing is left.
  Anatomy(std::vector<Simplex> elements, double slack);

  // Lets the fibre turn within an element. Where this one is normal to a surface, the element's
  // holds.
  void follow(std::function<Vec3(const Vec3 &)> unit_fibers) { fibers = std::move(unit_fibers); }

  std::optional<Site> at(const Vec3 &point) const override;
  void for_each_seed(const std::function<void(const Vec3 &)> &visit) const override;
  bool is_thick() const override { return thick; }

  const std::vector<Simplex> &elements() const { return simplices; }
  double size() const { return total_size; }

  Bounds bounds;
  std::size_t fiberless = 0;    // elements that were dropped for want of a fibre along them

 private:
  std::vector<Simplex> simplices;
  double slack, total_size = 0.0;
  bool thick;
  BoxTree<Bounds> tree;
  std::function<Vec3(const Vec3 &)> fibers;
};

}    // namespace Cardiac

#endif
