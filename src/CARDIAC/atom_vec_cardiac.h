// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef ATOM_CLASS
// clang-format off
AtomStyle(cardiac,AtomVecCardiac);
// clang-format on
#else

#ifndef LMP_ATOM_VEC_CARDIAC_H
#define LMP_ATOM_VEC_CARDIAC_H

#include "atom_vec_sphere.h"
#include "bridge/atom_style.h"

namespace LAMMPS_NS {

using AtomVecCardiac = AtomVecWithCells<AtomVecSphere>;

}    // namespace LAMMPS_NS

#endif
#endif
