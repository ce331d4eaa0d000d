#ifdef ATOM_CLASS
// clang-format off
AtomStyle(platelet,AtomVecPlatelet);
// clang-format on
#else

#ifndef LMP_ATOM_VEC_PLATELET_H
#define LMP_ATOM_VEC_PLATELET_H

#include "atom_vec_sphere.h"
#include "platelet_atom_vec.h"

namespace LAMMPS_NS {

using AtomVecPlatelet = AtomVecWithPlatelets<AtomVecSphere>;

}    // namespace LAMMPS_NS

#endif
#endif
