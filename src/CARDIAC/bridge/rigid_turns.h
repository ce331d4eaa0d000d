// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Discs do not show how a cell has rolled about its axis, nor a single disc how it has turned. The
// cells that it is bonded to do, if they were turned with it.

#ifndef LMP_CARDIAC_RIGID_TURNS_H
#define LMP_CARDIAC_RIGID_TURNS_H

#include "engine/cell_map.h"

namespace Cardiac {

struct Pose {
  Clump shape;
  Vec3 position, axis, side;

  static Pose of(const Cell &cell)
  {
    return {cell.body.shape, cell.body.position, cell.body.axis, cell.body.side};
  }
  Vec3 disc_position(int disc) const
  {
    return position + axis * (shape.place(disc) * shape.spacing);
  }
};

// Collective. `before` has each slot as it was, and the cells have followed their discs since.
void complete_rigid_turns(const CellMap &map, const std::vector<Pose> &before, const Vec3 &period);

}    // namespace Cardiac

#endif
