// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Turns VTK data sets into cells and their velocities.

#ifndef LMP_PLATELET_VTK_FILE_H
#define LMP_PLATELET_VTK_FILE_H

#include "flow/flow.h"

#include <optional>
#include <string>
#include <utility>

namespace Platelet {

// What to read, and the file's units in the deck's.
struct FlowFormat {
  std::string field = "velocity";
  double length = 1.0, time = 1.0;
  std::optional<double> timestep;    // the unit of a series' times, if that is another
};

struct FlowData {
  Cells cells;
  Snapshot snapshot;
  bool from_cell_data = false;
  std::optional<std::pair<double, double>> heights;    // the range of z in the first piece
};

// From legacy, XML or multiblock files that together are the flow at one time.
FlowData read_flow(const std::vector<std::string> &files, const FlowFormat &format);

}    // namespace Platelet

#endif
