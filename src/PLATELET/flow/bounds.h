// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A rectangle in the plane of a flow.

#ifndef LMP_PLATELET_BOUNDS_H
#define LMP_PLATELET_BOUNDS_H

#include "flow/patch.h"

namespace Platelet {

using Spot = Point<double>;

struct Bounds {
  static constexpr int AXES = 2;
  Spot low{HUGE_VAL, HUGE_VAL}, high{-HUGE_VAL, -HUGE_VAL};

  void include(const Spot &p);
  void include(const Bounds &other);
  void widen(double margin);
  double extent() const { return max(high.x - low.x, high.y - low.y); }
  bool holds(const Spot &p) const
  {
    return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
  }
};

}    // namespace Platelet

#endif
