// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/cell/kk,CardiacKokkos<FixCardiacCell>);
FixStyle(cardiac/cell/kk/device,CardiacKokkos<FixCardiacCell>);
FixStyle(cardiac/clump/kk,CardiacKokkos<FixCardiacClump>);
FixStyle(cardiac/clump/kk/device,CardiacKokkos<FixCardiacClump>);
FixStyle(cardiac/hold/kk,CardiacKokkos<FixCardiacHold>);
FixStyle(cardiac/hold/kk/device,CardiacKokkos<FixCardiacHold>);
FixStyle(cardiac/stimulus/kk,CardiacKokkos<FixCardiacStimulus>);
FixStyle(cardiac/stimulus/kk/device,CardiacKokkos<FixCardiacStimulus>);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_KOKKOS_H
#define LMP_FIX_CARDIAC_KOKKOS_H

#include "cardiac_kokkos_style.h"
#include "fix_cardiac_cell.h"
#include "fix_cardiac_clump.h"
#include "fix_cardiac_hold.h"
#include "fix_cardiac_stimulus.h"

#endif
#endif
