#ifdef ATOM_CLASS
// clang-format off
AtomStyle(cardiac,AtomVecCardiac);
// clang-format on
#else

#ifndef LMP_ATOM_VEC_CARDIAC_H
#define LMP_ATOM_VEC_CARDIAC_H

#include "atom_vec_sphere.h"
#include "cardiac_atom_vec.h"

namespace LAMMPS_NS {

using AtomVecCardiac = AtomVecWithCells<AtomVecSphere>;

}    // namespace LAMMPS_NS

#endif
#endif
