// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Cuts the linear elements of openCARP's and Chaste's files into triangles and tetrahedra.

#ifndef LMP_CARDIAC_ELEMENTS_H
#define LMP_CARDIAC_ELEMENTS_H

#include "mesh/entry_file.h"
#include "mesh/mesh.h"

namespace Cardiac {

struct ElementShape {
  std::size_t corners;
  std::vector<std::vector<int>> parts;
};

// By openCARP's name, such as Tt. Nothing for another name.
const ElementShape *element_shape(const std::string &name);

// Fails at the file's current entry if the mesh grows too large.
void add_element(const EntryFile &file, const ElementShape &shape, std::vector<int> nodes, int tag,
                 const Vec3 &fiber, Mesh &mesh);

}    // namespace Cardiac

#endif
