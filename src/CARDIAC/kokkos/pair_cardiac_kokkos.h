// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(cardiac/contact/kk,CardiacKokkos<PairCardiacContact>);
PairStyle(cardiac/contact/kk/device,CardiacKokkos<PairCardiacContact>);
PairStyle(cardiac/junction/kk,CardiacKokkos<PairCardiacJunction>);
PairStyle(cardiac/junction/kk/device,CardiacKokkos<PairCardiacJunction>);
PairStyle(cardiac/material/kk,CardiacKokkos<PairCardiacMaterial>);
PairStyle(cardiac/material/kk/device,CardiacKokkos<PairCardiacMaterial>);
// clang-format on
#else

#ifndef LMP_PAIR_CARDIAC_KOKKOS_H
#define LMP_PAIR_CARDIAC_KOKKOS_H

#include "cardiac_kokkos_style.h"
#include "pair_cardiac_contact.h"
#include "pair_cardiac_junction.h"
#include "pair_cardiac_material.h"

#endif
#endif
