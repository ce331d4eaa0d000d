// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The fluid at one instant: a mesh, two snapshots to blend, and the simulation box.

#ifndef LMP_PLATELET_FLOW_H
#define LMP_PLATELET_FLOW_H

#include "flow/mesh.h"

namespace Platelet {

struct Snapshot {
  Fields velocities;
  double top_speed = 0.0;
};

struct Instant {
  const Snapshot *before, *after;
  double weight;    // of the later one
};

// The box in one direction. It is infinite where LAMMPS shrink-wraps it.
struct Span {
  double low = -HUGE_VAL, high = HUGE_VAL;
  bool periodic = false;

  double wrapped(double x) const;
  bool holds(double x) const { return x >= low && x < high; }
};

// The volume per depth and time that passes outward through a piece of the boundary.
struct Passage {
  double flux;
  double gross;    // what it would be if the fluid there all flowed straight out
  double length;
};

struct NamedOpenings;

struct Flow {
  const Mesh &mesh;
  Instant instant;
  Span across_x, across_y;
  const NamedOpenings *named = nullptr;    // if the deck has said where the fluid may pass

  Spot wrapped(const Spot &p) const { return {across_x.wrapped(p.x), across_y.wrapped(p.y)}; }
  // With a margin for the rounding of the mesh.
  Bounds box() const;
  // Where a point is, if it is in both the box and the mesh.
  Place find(const Spot &p, int hint) const;
  // The nearest point inside, for one that rounding has put just beyond the boundary.
  Spot snapped(const Spot &p, int hint) const;
  Ambient<double> ambient(const Place &place) const;

  // Whether the fluid ends at this point of a side.
  bool is_boundary(const Side &side, double fraction) const;
  // Through the part of a side between two fractions.
  Passage passage(const Side &side, double from = 0.0, double to = 1.0) const;
  Field<double> velocity(int cell) const;
};

}    // namespace Platelet

#endif
