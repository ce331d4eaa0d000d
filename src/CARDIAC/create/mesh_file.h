// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A mesh that a command names.

#ifndef LMP_CARDIAC_MESH_FILE_H
#define LMP_CARDIAC_MESH_FILE_H

#include "common/arguments.h"
#include "common/communicator.h"
#include "mesh/mesh_files.h"

namespace LAMMPS_NS {

struct CardiacMeshFile {
  std::string name;
  double um;
  double scale = 0.0;    // the file's unit of length in the deck's; 0 for the usual one
  std::string tags;      // VTK's array of them

  // Takes the name, and the keyword scale if that comes next.
  CardiacMeshFile(LAMMPS *lmp, CardiacArgs &args);
  CardiacMeshFile(LAMMPS *lmp, std::string name);

  // In the deck's units. `field` is an array of a VTK file. Both throw a Cardiac::Failure. The
  // first works on this rank alone; with the second, rank 0 reads it for all.
  Cardiac::Mesh read(const Cardiac::FiberSource &fibers, const std::string &field = "") const;
  Cardiac::Mesh share(const Cardiac::Communicator &ranks, const Cardiac::FiberSource &fibers,
                      const std::string &field = "") const;
};

}    // namespace LAMMPS_NS

#endif
