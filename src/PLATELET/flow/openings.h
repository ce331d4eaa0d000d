// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Brings a platelet from an outlet back to an inlet, at the same fraction of the flux, counted from
// right to left. That keeps a uniform concentration uniform, and in a steady channel the
// streamline.

#ifndef LMP_PLATELET_OPENINGS_H
#define LMP_PLATELET_OPENINGS_H

#include "flow/flow.h"

#include <optional>

namespace Platelet {

class Openings {
 public:
  Openings(const Flow &flow, const std::vector<Side> &boundary);

  // Nothing if no fluid enters or leaves at this instant.
  std::optional<std::pair<Spot, int>> entry_for(const Spot &exit) const;

 private:
  // A short stretch of a side, over which the flux is taken as uniform.
  struct Piece {
    Side side;
    double from, to;    // fractions of the side
    Spot start, end;
    double flux, flux_before;
  };
  static void put_in_order(std::vector<Piece> &pieces, const Point<double> &downstream);
  double fraction_at(const Spot &exit) const;

  const Flow &flow;
  std::vector<Piece> inlets, outlets;
};

}    // namespace Platelet

#endif
