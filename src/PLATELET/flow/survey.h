// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Says where a flow's openings are, in words for the log.

#ifndef LMP_PLATELET_SURVEY_H
#define LMP_PLATELET_SURVEY_H

#include "flow/walls.h"

#include <string>

namespace Platelet {

// A part of the boundary that faces one way, and what it has been in some snapshot.
struct Opening {
  Bounds bounds;
  Face facing;
  bool inlet, outlet;
};

// On the sides of the mesh, and on the faces of the box that cut it.
std::vector<Opening> find_openings(const Flow &flow, const std::vector<Side> &boundary,
                                   const std::vector<const Snapshot *> &snapshots);

std::string described(const Bounds &bounds);
// A line for each.
std::string described(const std::vector<Opening> &openings);

}    // namespace Platelet

#endif
