// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The surface that a command names: a mesh file, or the word `mesh` for the tissue's own.

#ifndef LMP_CARDIAC_SURFACE_SOURCE_H
#define LMP_CARDIAC_SURFACE_SOURCE_H

#include "common/arguments.h"
#include "material/embedding.h"

namespace LAMMPS_NS {

class CardiacTissue;

// All is collective.
class CardiacSurfaceSource {
 public:
  enum Part { WHOLE, HOLLOW };    // of a volume mesh's boundary

  // Takes the name, and the keyword scale if that comes next. It reads the mesh at once.
  CardiacSurfaceSource(LAMMPS *lmp, CardiacTissue &tissue, CardiacArgs &args, Part part);

  // Not so for `mesh` with cells that have come from a file.
  bool is_known() const { return !found.triangles.empty(); }
  // Throws a Cardiac::Failure unless it is.
  const Cardiac::Surface &surface() const;

  const std::string name;

 private:
  Cardiac::Surface found;
};

// Those of a group's cells on all ranks, by ID. Throws a Cardiac::Failure if there is none.
std::vector<Cardiac::Rod> rods_of_group(CardiacTissue &tissue, int group);

}    // namespace LAMMPS_NS

#endif
