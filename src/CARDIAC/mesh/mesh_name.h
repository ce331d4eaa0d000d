// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What the name of a mesh says: its format, and where its files are.

#ifndef LMP_CARDIAC_MESH_NAME_H
#define LMP_CARDIAC_MESH_NAME_H

#include "util/text.h"

namespace Cardiac {

// That of a path, in small letters and with its point.
std::string ending_of(const std::string &path);

class MeshName {
 public:
  enum Format { CARP, TETGEN, VTK };

  // One of the mesh's files, or their name without an ending. Throws a Failure for a file of no
  // known format.
  explicit MeshName(const std::string &name);

  Format format() const { return kind; }

  // The file with one of these endings: the one that was named, or else the first that exists, or
  // else the first.
  std::string file(const Words &endings) const;

  // The same for fibres, unless `chosen` names a file. Throws a Failure if there is none.
  std::string fiber_file(const Words &endings, const std::string &chosen) const;

  const std::string &ending() const { return named; }

 private:
  std::string with(const std::string &ending) const;

  Format kind = CARP;
  std::string base, named;
  bool capitals = false;
};

}    // namespace Cardiac

#endif
