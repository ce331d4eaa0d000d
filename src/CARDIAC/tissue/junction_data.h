// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What one junction has of its own. The cell that keeps a pair's contacts has it in its FixData, as
// a row of the partner, the periodic image and these numbers. Most junctions need no row.

#ifndef LMP_CARDIAC_JUNCTION_DATA_H
#define LMP_CARDIAC_JUNCTION_DATA_H

#include "tissue/cell.h"

#include <optional>

namespace Cardiac {

// Stored files hold the members in this order.
struct JunctionData {
  static constexpr double OF_TYPES = -1.0;

  double conductance = OF_TYPES;    // nS
  double factor = 1.0;
  double size = 1.0;    // its share of the conductance of its types
  double gate = 1.0;    // its conductance over that at rest

  bool has_own_conductance() const { return conductance != OF_TYPES; }
  double nominal(double of_types) const
  {
    return factor * (has_own_conductance() ? conductance : size * of_types);
  }
  bool possible() const;

  // Below, `bond` is any contact of the pair.
  static FixKey key();
  static std::optional<JunctionData> kept(const Cell &cell, const Contact &bond);
  static JunctionData of(const Cell &cell, const Contact &bond)
  {
    return kept(cell, bond).value_or(JunctionData());
  }
  // Throws a Failure if the cell has no room for another row.
  void keep_with(Cell &cell, const Contact &bond) const;
  // So that a new bond does not take over the row of one that was lost.
  static void drop_unbonded(Cell &cell);
};

}    // namespace Cardiac

#endif
