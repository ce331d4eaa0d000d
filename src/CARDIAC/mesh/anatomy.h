// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A surface or volume mesh with fibres and region tags, as something to fill with cells.

#ifndef LMP_CARDIAC_ANATOMY_H
#define LMP_CARDIAC_ANATOMY_H

#include "mesh/mesh.h"
#include "tissue/fiber_packing.h"
#include "util/box_tree.h"

namespace Cardiac {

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
  void for_each_seed(const Bounds &patch, const Visit &visit) const override;
  bool is_thick() const override { return thick; }

  // From now on, sites are found along the mesh, so that layers keep apart however near they lie.
  void connect(std::size_t nodes);
  std::optional<Site> reached(int element, const Vec3 &point) const override;
  bool joins(int element, int other, const Vec3 &point) const override;
  void for_each_probe(const Bounds &patch, double spacing, const Visit &visit) const override;
  // The nearest site that a straight way leads to, however far from the point.
  Site walk(int element, const Vec3 &point) const;
  // Of each node, the elements that have it.
  std::vector<std::vector<int>> around;
  // Of each element, a number that it shares with all that nodes join it to.
  std::vector<int> pieces;

  const std::vector<Simplex> &elements() const { return simplices; }
  double size() const { return total_size; }

  Bounds bounds;
  std::size_t fiberless = 0;    // elements that were dropped for want of a fibre along them

 private:
  Site site_in(int element, const Vec3 &point) const;
  void subdivide(const Bounds &patch, double spacing, const Visit &visit) const;
  bool step_nearer(int &element, Vec3 &at, const Vec3 &point) const;

  std::vector<Simplex> simplices;
  double slack, total_size = 0.0;
  bool thick;
  BoxTree<Bounds> tree;
  std::function<Vec3(const Vec3 &)> fibers;
};

}    // namespace Cardiac

#endif
