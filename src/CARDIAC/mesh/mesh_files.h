// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Reads meshes, and cuts their elements into triangles and tetrahedra. Each
// function throws a Failure that names the file.

#ifndef LMP_CARDIAC_MESH_FILES_H
#define LMP_CARDIAC_MESH_FILES_H

#include "mesh/mesh.h"

#include <optional>
#include <string>

namespace Cardiac {

// The file or the VTK array of the fibres, or an empty name for the usual ones. With no value none
// are read, and the elements' fibres are zero.
using FiberSource = std::optional<std::string>;

// openCARP's points, elements and fibres, each as text or binary. For `name`, see MeshName.
Mesh read_carp(const std::string &name, const FiberSource &fibers);

// The nodes and elements of TetGen, Triangle or Chaste, and Chaste's fibres.
Mesh read_tetgen(const std::string &name, const FiberSource &fibers);

// A VTK data set, or the earliest in a .pvd file. Empty `tags` stand for the usual arrays.
Mesh read_vtk(const std::string &path, const FiberSource &fibers, const std::string &tags,
              const std::string &field = "");

}    // namespace Cardiac

#endif
