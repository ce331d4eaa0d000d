// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Finds where on a mesh a cell is, which need not be the mesh that it was made from.

#ifndef LMP_CARDIAC_LOCATOR_H
#define LMP_CARDIAC_LOCATOR_H

#include "mesh/mesh.h"
#include "tissue/mesh_place.h"
#include "util/box_tree.h"

namespace Cardiac {

class Locator {
 public:
  struct Spot {
    const Simplex *element;
    Simplex::Weights weights;
  };

  // It keeps a reference to the mesh, and looks as far as `reach` from it.
  Locator(const Mesh &mesh, double reach);

  // That of a cell from a mesh is in its coordinates; any other's is where it rests.
  static MeshPlace place_of(const Cell &cell);
  // The nearest. `node` decides between elements that are as near, as at a cut.
  std::optional<Spot> find(const Vec3 &point, int node = -1) const;

 private:
  const Mesh &mesh;
  const double reach;
  BoxTree<Bounds> tree;
};

// A cell that stands for a part of a mesh.
struct Anchor {
  CellId id;
  Vec3 point;
  int node;
  double reach;
};

// For each point of the mesh, the cell that is nearest along it; 0 if none is within its reach.
std::vector<CellId> carriers_of_points(const Mesh &mesh, const std::vector<Anchor> &anchors);

}    // namespace Cardiac

#endif
