// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Reads meshes, and cuts their elements into triangles and tetrahedra. Lines are skipped. Both
// functions throw a Failure that names the file.

#ifndef LMP_CARDIAC_MESH_FILES_H
#define LMP_CARDIAC_MESH_FILES_H

#include "mesh/anatomy.h"

namespace Cardiac {

// openCARP's text files BASE.pts, BASE.elem and BASE.lon, named by BASE or by one of them.
// `fibers` may name another file of fibres.
std::vector<Simplex> read_carp(const std::string &name, const std::string &fibers);

// A VTK data set. An empty name of an array stands for the usual ones.
std::vector<Simplex> read_vtk(const std::string &path, const std::string &fibers,
                              const std::string &tags);

}    // namespace Cardiac

#endif
