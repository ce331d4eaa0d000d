// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Gives the cells of a mesh's network their IDs, and what they keep of it.

#ifndef LMP_CARDIAC_MESH_CELLS_H
#define LMP_CARDIAC_MESH_CELLS_H

#include "mesh/network.h"

namespace Cardiac {

class MeshCells {
 public:
  // A cell that does not fit is left out, with its links.
  MeshCells(Network given, bool at_nodes, const std::function<bool(const Body &)> &fits);
  // With their numbers given; 0 leaves a cell out.
  MeshCells(Network given, std::vector<CellId> numbers) :
      network(std::move(given)), at_nodes(false), numbers(std::move(numbers))
  {
  }

  // Of the nth cell: its ID, less the highest before. At nodes it is the node's number from 1.
  CellId number(std::size_t n) const { return numbers[n]; }
  // Cells at nodes are also bonded.
  void dress(std::size_t n, Cell &cell) const;

  const Network network;

 private:
  const bool at_nodes;
  std::vector<CellId> numbers;
};

}    // namespace Cardiac

#endif
