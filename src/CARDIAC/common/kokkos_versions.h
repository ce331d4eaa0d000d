// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What differs in the KOKKOS package from one LAMMPS release to another.

#ifndef LMP_CARDIAC_KOKKOS_VERSIONS_H
#define LMP_CARDIAC_KOKKOS_VERSIONS_H

#include "fix.h"
#include "kokkos.h"

namespace LAMMPS_NS::KokkosVersions {

using Mask = decltype(Fix::datamask_read);    // of 32 bits in 2025, and 64 in 2026

// The device routines for migration and sorting would leave our bonus data behind. The switches
// were renamed after 22 Jul 2025; only the overload with the names of this release exists.
template <class Settings, class = decltype(Settings::sort_classic)>
void move_atoms_on_host(Settings *settings)
{
  settings->exchange_comm_classic = settings->sort_classic = 1;
}

template <class Settings, class = decltype(Settings::sort_legacy), class = void>
void move_atoms_on_host(Settings *settings)
{
  settings->exchange_comm_legacy = settings->sort_legacy = 1;
}

}    // namespace LAMMPS_NS::KokkosVersions

#endif
