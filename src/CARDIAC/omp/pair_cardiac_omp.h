// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(cardiac/contact/omp,CardiacThreaded<PairCardiacContact>);
PairStyle(cardiac/junction/omp,CardiacThreaded<PairCardiacJunction>);
PairStyle(cardiac/material/omp,CardiacThreaded<PairCardiacMaterial>);
// clang-format on
#else

#ifndef LMP_PAIR_CARDIAC_OMP_H
#define LMP_PAIR_CARDIAC_OMP_H

#include "cardiac_threaded.h"
#include "pair_cardiac_contact.h"
#include "pair_cardiac_junction.h"
#include "pair_cardiac_material.h"

#endif
#endif
