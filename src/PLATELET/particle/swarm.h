// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What the platelets of a rank have beyond LAMMPS's own arrays, by atom index.

#ifndef LMP_PLATELET_SWARM_H
#define LMP_PLATELET_SWARM_H

#include "particle/resistance.h"
#include "particle/shape.h"

#include <vector>

namespace Platelet {

// What no ordinary step reads. Lengths are in the deck's units.
struct Traits {
  static constexpr double UNKNOWN = 0.0, GIVEN = -1.0;

  Shape shape;
  Resistance resistance;
  double source;    // of the resistance: UNKNOWN, GIVEN, or a network's fingerprint
};

class Swarm {
 public:
  static constexpr int RECORD_SIZE = 3 + Shape::COUNT + Resistance::COUNT;

  // In place of a cell: the platelet has stopped, and is about to be removed.
  static constexpr int LEFT = -1, OUTSIDE = -2;

  void resize(int count);
  void set(int i, const Traits &body, double angle);
  void copy(int from, int to);

  // The record of restart files, which begins with its format version.
  void pack(int i, double *record) const;
  void unpack(int i, const double *record);

  double bytes() const;

  std::vector<Traits> traits;
  std::vector<double> phi, bretherton, along, across;
  std::vector<int> cell;    // of the flow's mesh, where the platelet was last seen
};

}    // namespace Platelet

#endif
