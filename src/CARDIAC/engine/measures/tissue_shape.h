// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The area or volume, length and width of a group of cells, over their values at rest.

#ifndef LMP_CARDIAC_TISSUE_SHAPE_H
#define LMP_CARDIAC_TISSUE_SHAPE_H

#include "common/communicator.h"
#include "tissue/cell.h"

namespace Cardiac {

// Collective. The cells that are measured are chosen by where they lay at rest, so the result
// does not depend on ranks or restarts. All zero for an empty group.
class TissueShape {
 public:
  TissueShape(const Communicator &ranks, const std::vector<Cell> &cells, int group, bool solid);

  // {area or volume, length, width}, for the same cells in the same order.
  std::array<double, 3> measure(const std::vector<Cell> &cells) const;

 private:
  // A cell that is measured: where it lay, and its index on the rank that owns it.
  struct Marker {
    Vec3 position, axis;
    Clump shape;
    CellId id;
    int rank, index;
  };

  Vec3 mean_fiber(const std::vector<Marker> &own) const;
  std::vector<Marker> outline(const std::vector<Marker> &own) const;
  std::vector<Marker> hull(const std::vector<Marker> &own) const;
  double content(const std::vector<Marker> &markers) const;
  std::vector<Marker> ends(const std::vector<Marker> &own, const Vec3 &line) const;
  std::vector<Marker> as_now(std::vector<Marker> markers, const std::vector<Cell> &cells) const;

  Communicator ranks;
  int group;
  bool solid;
  Vec3 fiber;
  std::vector<Marker> boundary, tips, sides;
};

}    // namespace Cardiac

#endif
