// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Where the packages' parameter files are found.

#ifndef LMP_CARDIAC_FILES_H
#define LMP_CARDIAC_FILES_H

#include <string>

namespace LAMMPS_NS::CardiacFiles {

// Here, then in the folders of LAMMPS_POTENTIALS, then among our own. Both throw a
// Cardiac::Failure.
std::string locate(const std::string &name);
// Of at most 16 MB.
std::string read_whole(const std::string &path);

}    // namespace LAMMPS_NS::CardiacFiles

#endif
