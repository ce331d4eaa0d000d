// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef ATOM_CLASS
// clang-format off
AtomStyle(platelet,AtomVecPlatelet);
// clang-format on
#else

#ifndef LMP_ATOM_VEC_PLATELET_H
#define LMP_ATOM_VEC_PLATELET_H

#include "atom_vec_sphere.h"
#include "bridge/platelet_atom_style.h"

namespace LAMMPS_NS {

using AtomVecPlatelet = AtomVecWithPlatelets<AtomVecSphere>;

}    // namespace LAMMPS_NS

#endif
#endif
