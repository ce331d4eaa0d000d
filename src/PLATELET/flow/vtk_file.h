// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Turns a VTK data set into cells and their velocities.

#ifndef LMP_PLATELET_VTK_FILE_H
#define LMP_PLATELET_VTK_FILE_H

#include "flow/flow.h"

#include <string>

namespace Platelet {

// What to read, and the file's units in the deck's.
struct FlowFormat {
  std::string field = "velocity";
  double length = 1.0, time = 1.0;
};

struct FlowData {
  Cells cells;
  Snapshot snapshot;
  bool from_cell_data = false;
};

constexpr int MOST_CELLS = 4'000'000;

// Adds the cells of a legacy or XML data set to `data`.
void read_flow(const std::string &path, const FlowFormat &format, FlowData &data);

}    // namespace Platelet

#endif
