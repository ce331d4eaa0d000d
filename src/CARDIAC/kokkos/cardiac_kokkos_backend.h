// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The engine's arrays as Kokkos Views, and its kernels as parallel_for.

#ifndef LMP_CARDIAC_KOKKOS_BACKEND_H
#define LMP_CARDIAC_KOKKOS_BACKEND_H

#include "engine/backend.h"

namespace LAMMPS_NS {

// On a GPU each thread takes one cell. On a CPU each takes a run of cells with SIMD, unless the
// environment has CARDIAC_KOKKOS_SCALAR=1, which lets a CPU test the code of the GPU.
std::unique_ptr<Cardiac::Backend> make_kokkos_backend();

}    // namespace LAMMPS_NS

#endif
