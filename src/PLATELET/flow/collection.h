// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Files that list others: a ParaView collection (.pvd) of snapshots, and a multiblock file of
// pieces. Any other file is a steady flow.

#ifndef LMP_PLATELET_COLLECTION_H
#define LMP_PLATELET_COLLECTION_H

#include <map>
#include <string>
#include <vector>

namespace Platelet {

// The files that together are the flow at each time.
using Collection = std::map<double, std::vector<std::string>>;

Collection read_collection(const std::string &path);

bool is_multiblock(const std::string &path);
// The data sets of a multiblock file (.vtm), at whatever depth.
std::vector<std::string> blocks_of(const std::string &path);

}    // namespace Platelet

#endif
