// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The engine's arrays as Kokkos Views, and its kernels as parallel_for.

#ifndef LMP_CARDIAC_KOKKOS_BACKEND_H
#define LMP_CARDIAC_KOKKOS_BACKEND_H

#include "engine/backend.h"

namespace LAMMPS_NS {

// Whether Kokkos runs on a CPU, and the environment has CARDIAC_KOKKOS_SCALAR=1. The CPU then runs
// the code of a GPU, and checks that its copies are in order.
bool plays_a_device();

// On a GPU each thread takes one cell. On a CPU each takes a run of cells with SIMD.
std::unique_ptr<Cardiac::Backend> make_kokkos_backend(bool gpu_aware_mpi);

}    // namespace LAMMPS_NS

#endif
