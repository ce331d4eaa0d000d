// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a mesh that is filled in patches needs besides the Patchwork: the links within each patch.

#ifndef LMP_CARDIAC_MESH_PATCHES_H
#define LMP_CARDIAC_MESH_PATCHES_H

#include "create/mesh_cells.h"
#include "create/patchwork.h"

namespace Cardiac {

// The last patch has no place, and holds the cables of line elements.
class MeshPatches {
 public:
  struct Joining {
    bool wide;
    double line_reach;
    int evening_rounds;
  };

  // `free` has the nodes of no other element than lines. All must outlive it.
  MeshPatches(const Anatomy &anatomy, const Mesh &mesh, const std::vector<bool> &free,
              const Clump &shape, double cells_each, const Joining &joining);

  const std::vector<Bounds> &patches() const { return boxes; }
  // For each patch, where the cells are that it needs to see.
  const std::vector<Patchwork::Regions> &regions() const { return wanted; }
  CellId cable_cells() const { return static_cast<CellId>(cable_nodes.size()); }

  // The cables' numbers follow those of the `packed` cells of all patches.
  MeshCells join(int patch, Patchwork::View view, CellId packed,
                 const std::function<bool(const Body &)> &fits) const;

 private:
  bool is_wanted(int patch, const Simplex &line) const;
  void want_line_ends(const PatchGrid &grid, const std::map<std::int64_t, int> &patch_at);

  const Anatomy &anatomy;
  const Mesh &mesh;
  const std::vector<bool> &free;
  const Joining joining;
  const double reach;
  std::vector<Bounds> boxes;
  std::vector<Patchwork::Regions> wanted;
  std::map<int, CellId> cable_nodes;    // with their numbers among themselves
};

}    // namespace Cardiac

#endif
