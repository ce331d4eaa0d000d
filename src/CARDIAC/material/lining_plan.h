// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A cavity's lining, redrawn with one corner for each cell that lies on it. Its cost and its forces
// then suit the cells, however fine or coarse the mesh was. Each cell keeps its own corner.

#ifndef LMP_CARDIAC_LINING_PLAN_H
#define LMP_CARDIAC_LINING_PLAN_H

#include "material/embedding.h"

namespace Cardiac {

struct LiningCorner {
  // An edge of a hole, which starts here or ends here.
  struct RimEdge {
    int hole;
    CellId other;
    bool starts;
  };

  // Of the whole lining.
  double signature = -1.0;
  int holes = 0;
  double missing_volume = 0.0;

  Vec3 offset;                               // from the cell's middle at rest
  std::vector<std::array<CellId, 2>> fan;    // the other corners of its triangles
  std::vector<RimEdge> rim;

  // Nothing if the cell has none.
  static std::optional<LiningCorner> of(const Cell &cell, FixKey key);
  void keep_with(Cell &cell, FixKey key) const;
};

// A corner for each cell, with an empty fan for those that are not on the lining. The triangles
// face away from the pressure. Throws a Failure for a surface that cannot be a lining.
std::vector<LiningCorner> plan_lining(Surface surface, const std::vector<Rod> &cells, bool capped);

}    // namespace Cardiac

#endif
