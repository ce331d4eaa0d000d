// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What the log says of a mesh that has been filled. Only rank 0 does any work.

#ifndef LMP_CARDIAC_MESH_REPORT_H
#define LMP_CARDIAC_MESH_REPORT_H

#include "mesh/network.h"
#include "pointers.h"

namespace LAMMPS_NS {

class CardiacMeshReport : protected Pointers {
 public:
  CardiacMeshReport(LAMMPS *lmp, std::string name) : Pointers(lmp), name(std::move(name)) {}

  void warn_of_cuts(const Cardiac::Mesh &mesh) const;
  void say_size(const Cardiac::Anatomy &anatomy, double density) const;
  void say_pieces(const Cardiac::Network &network, const Cardiac::Anatomy &anatomy,
                  const std::vector<Cardiac::Simplex> &lines) const;

 private:
  const std::string name;
};

}    // namespace LAMMPS_NS

#endif
