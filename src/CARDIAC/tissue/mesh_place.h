// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Where on its mesh a cell was made, and which cells the mesh joins it to.

#ifndef LMP_CARDIAC_MESH_PLACE_H
#define LMP_CARDIAC_MESH_PLACE_H

#include "tissue/cell.h"

#include <optional>

namespace Cardiac {

// Stored files hold the members in this order.
struct MeshPlace {
  struct Neighbour {
    CellId partner;    // its ID less this cell's; 0 if it is gone
    Vec3 offset;       // in this cell's frame, as the tissue was made
    // Of a line element that ends on tissue, the rate at which it couples two mean cells, in 1/ms.
    double bridge = 0.0;
    int fold = 0;    // on a wall, 1 or -1 if it lies in another that branches off to that side
  };

  CellId number = 0;    // the cells of one filling have the same ID less this
  int tag = 0, element = -1;
  int node = -1;        // of a cell that is one
  int dimension = 2;    // 1 on a cable of line elements
  // The area or the volume of the mesh over its cells. On a cable, how many such cells it equals.
  double unit = 0.0;
  Vec3 anchor;    // on the mesh, in its coordinates
  // Where lines tie it to another layer, the sine of the angle between their fibres; else -1.
  double crossing = -1.0;
  std::vector<Neighbour> neighbours;
  // Further cells that the mesh leads straight to, which a gap may bond. They have a key of their
  // own.
  std::vector<CellId> nearby{};

  static FixKey key();
  static FixKey nearby_key();
  static bool is_kept(const Cell &cell) { return cell.fix_data.range(key()).first != nullptr; }
  // Throws a Failure if what is kept is impossible.
  static std::optional<MeshPlace> of(const Cell &cell);
  // The same for the cells of one filling, and 0 for a cell of none.
  static CellId filling_of(const Cell &cell);
  // Whether a line element makes this bond.
  static bool is_bridge(const Cell &cell, const Contact &bond);
  // Of these cells' neighbours that are not among them, for a CellMap.
  static std::vector<CellId> partners_of(const std::vector<Cell> &cells);
  void keep_with(Cell &cell) const;

  // Whether it has neighbours all around, or only along its first axes; and without its folds.
  bool is_inner(int axes = 3, bool with_folds = true) const;
};

}    // namespace Cardiac

#endif
