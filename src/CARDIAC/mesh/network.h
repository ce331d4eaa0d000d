// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The cells of a mesh, and which of them it joins.

#ifndef LMP_CARDIAC_NETWORK_H
#define LMP_CARDIAC_NETWORK_H

#include "mesh/anatomy.h"
#include "tissue/mesh_place.h"

namespace Cardiac {

// While it is built, a neighbour's `partner` is its index.
struct Network {
  std::vector<Body> cells;
  std::vector<MeshPlace> places;
  std::vector<int> carriers;    // of each node, the cell that is there; -1 if none is

  // Both need a connected anatomy. The first joins cells that have no other between them, and
  // follows the mesh's edges only where it has all the cells, `within`.
  static Network of_packing(const Anatomy &anatomy, Packed packed, const std::vector<Vec3> &points,
                            const std::vector<Bounds> &within = {Bounds::everywhere()});
  static Network of_nodes(const Anatomy &anatomy, const Body &model,
                          const std::vector<Vec3> &points);

  int size() const { return static_cast<int>(cells.size()); }
  bool are_joined(int a, int b) const;
  void join(int a, int b, double bridge = 0.0);
  // Joins the cells that have two neighbours in common.
  void widen(const Anatomy &anatomy);
  // Gives each link its offsets. Each round of evening moves inner cells towards the middle of
  // their neighbours, which keeps the network's size and makes its cells more alike.
  void measure(int evening_rounds);
};

}    // namespace Cardiac

#endif
