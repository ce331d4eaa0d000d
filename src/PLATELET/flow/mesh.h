// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The cells of a flow, and the search for the one that holds a point. Nothing here relies on how
// cells are connected, so repeated points, hanging nodes and parallel pieces need no special care.

#ifndef LMP_PLATELET_MESH_H
#define LMP_PLATELET_MESH_H

#include "flow/bounds.h"
#include "util/box_tree.h"

namespace Platelet {

// Cells as a file gives them.
struct Cells {
  Fields positions;
  std::vector<char> triangle;
  // The velocity on the boundary is that of nearby fluid: it is from cell data, or has holes cut
  // out.
  bool rough = false;
};

struct Place {
  static constexpr double TOLERANCE = 1e-9;

  int cell = -1;
  Local<double> local{};
  double beyond = HUGE_VAL;    // the cell, in its widths; negative inside

  explicit operator bool() const { return cell >= 0; }
  bool inside() const { return beyond <= TOLERANCE; }
};

struct Side {
  int cell, number;
};

struct SidePoint {
  Point<double> local;
  Spot position;
  Point<double>
      normal;    // outward, and as long as the side would be if it were straight from here
};

class Mesh {
 public:
  // Rounding of a file's coordinates opens cracks between cells, up to this part of their width.
  static constexpr double CRACK = 1e-3;

  explicit Mesh(const Cells &cells);

  int size() const { return static_cast<int>(frames.size()); }
  int sides(int cell) const { return frames[cell].triangle > 0.0 ? 3 : 4; }
  const Bounds &bounds() const { return whole; }

  Spot position(int cell, const Point<double> &local) const;
  Place in_cell(int cell, const Spot &p) const;
  // The cell that holds the point, trying `hint` first; else the nearest within a crack, if any.
  Place locate(const Spot &p, int hint) const;
  // Every cell that is within a crack of the point.
  std::vector<Place> around(const Spot &p) const;
  // The side that the point is furthest beyond, or least within.
  Side nearest_side(const Place &place) const;
  // The outward unit normal of a side, at a point on it.
  Point<double> normal_near(const Side &side, const Local<double> &local) const;
  // A point at a fraction of a side, moved outward by `offset` cell widths.
  SidePoint on_side(const Side &side, double fraction, double offset = 0.0) const;

  const bool rough;    // as in Cells
  std::vector<Frame<double>> frames;
  std::vector<Variation<double>> bends;    // from local coordinates to those of the frame

 private:
  Bounds bounds_of(int cell) const;

  Bounds whole;
  Cardiac::BoxTree<Bounds> tree;
};

}    // namespace Platelet

#endif
