// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The list of a flow's snapshots: a ParaView collection (.pvd), or one file that is a steady flow.

#ifndef LMP_PLATELET_COLLECTION_H
#define LMP_PLATELET_COLLECTION_H

#include <map>
#include <string>
#include <vector>

namespace Platelet {

// The files that together are the flow at each time.
using Collection = std::map<double, std::vector<std::string>>;

Collection read_collection(const std::string &path);

}    // namespace Platelet

#endif
