// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Finds phase singularities in any network of cells. The front of a wave cuts links, and ends
// where a short way leads around one of them without crossing it again.

#ifndef LMP_CARDIAC_PHASE_LOOPS_H
#define LMP_CARDIAC_PHASE_LOOPS_H

#include "tissue/cell.h"

namespace Cardiac {

// A link near both the front of a wave and its back.
struct PhaseLink {
  std::array<CellId, 2> ends;
  std::array<Vec3, 2> places;
  Vec3 up;       // of a wall; 0 in a volume
  bool front;    // passes from the first end to the second
};

// A tip on a wall, or a filament in a volume.
struct Singularity {
  struct Point {
    CellId cell;
    Vec3 position;
  };
  std::vector<Point> points;
  // 1 if the wave turns counter-clockwise, seen from a wall's normal, or from the positive end of
  // the axis that a filament follows best; else -1.
  int charge = 0;
  double track = 0.0;
};

// So many links from both, a cell can be on such a way.
constexpr int LOOP_REACH = 2;

std::vector<Singularity> find_singularities(std::vector<PhaseLink> links);

// Gives each the track of the nearest earlier one within `reach`, or else the one after `last`.
// An earlier one has a single point.
void continue_tracks(std::vector<Singularity> &found, const std::vector<Singularity> &earlier,
                     double reach, double &last);

}    // namespace Cardiac

#endif
