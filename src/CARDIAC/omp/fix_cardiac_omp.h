// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/cell/omp,CardiacThreaded<FixCardiacCell>);
FixStyle(cardiac/clump/omp,CardiacThreaded<FixCardiacClump>);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_OMP_H
#define LMP_FIX_CARDIAC_OMP_H

#include "cardiac_threaded.h"
#include "fix_cardiac_cell.h"
#include "fix_cardiac_clump.h"

#endif
#endif
