// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The cells that one rank owns, and their binary form for messages and restart files.

#ifndef LMP_CARDIAC_CELL_STORE_H
#define LMP_CARDIAC_CELL_STORE_H

#include "tissue/cell.h"

#include <map>

namespace Cardiac {

// Calls visit(name, field) for each number of a cell but its values and contacts. The order is
// that of record version 1, which stored files rely on.
template <class SomeCell, class Visit> void visit_fields(SomeCell &cell, Visit &&visit)
{
  const auto visit_vector = [&](const char *name, auto &vector) {
    visit(name, vector.x);
    visit(name, vector.y);
    visit(name, vector.z);
  };
  auto &body = cell.body;
  visit("id", cell.id);
  visit("discs", body.shape.discs);
  visit("mass", body.mass);
  visit("radius", body.shape.radius);
  visit("spacing", body.shape.spacing);
  visit("radius_rate", body.radius_rate);
  visit("spacing_rate", body.spacing_rate);
  visit_vector("position", body.position);
  visit_vector("axis", body.axis);
  visit_vector("velocity", body.velocity);
  visit_vector("spin", body.spin);
  visit_vector("drift_velocity", body.drift_velocity);
  visit_vector("drift_spin", body.drift_spin);
  visit("rest_radius", cell.rest_shape.radius);
  visit("rest_spacing", cell.rest_shape.spacing);
  visit_vector("rest_position", cell.rest_position);
  visit_vector("rest_axis", cell.rest_axis);
  visit("bonded", cell.bonded);
  visit("restored", cell.restored);
  visit("step", cell.step);
  visit("time", cell.time);
  visit("moved_at", cell.moved_at);
}

class CellStore {
 public:
  std::vector<Cell> cells;

  // Equal layouts share one object, which lives as long as the store.
  const Layout *layout(const std::string &model, const Words &names);

  // Gives a cell another layout. Values move by name, and new ones are NaN.
  static void convert(Cell &cell, const Layout *layout);

  // A record is a run of doubles that starts with its format version and its length.
  static int record_size(const Cell &cell);
  static int pack(const Cell &cell, double *record);
  // Appends the cell, and returns the record's length. Throws a Failure if it is damaged.
  int unpack(const double *record);

 private:
  const Layout *layout_from(const std::string &text);

  std::map<std::string, Layout> layouts;
};

}    // namespace Cardiac

#endif
