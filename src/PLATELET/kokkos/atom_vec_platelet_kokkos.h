// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef ATOM_CLASS
// clang-format off
AtomStyle(platelet/kk,AtomVecPlateletKokkos);
AtomStyle(platelet/kk/host,AtomVecPlateletKokkos);
// clang-format on
#else

#ifndef LMP_ATOM_VEC_PLATELET_KOKKOS_H
#define LMP_ATOM_VEC_PLATELET_KOKKOS_H

#include "atom_kokkos.h"
#include "atom_masks.h"
#include "atom_vec_sphere_kokkos.h"
#include "bridge/platelet_atom_style.h"
#include "common/kokkos_versions.h"

namespace LAMMPS_NS {

class AtomVecPlateletKokkos : public AtomVecWithPlatelets<AtomVecSphereKokkos> {
 public:
  explicit AtomVecPlateletKokkos(LAMMPS *lmp) : AtomVec(lmp), AtomVecWithPlatelets(lmp) {}

  void init() override
  {
    AtomVecWithPlatelets::init();
    KokkosVersions::move_atoms_on_host(lmp->kokkos);
  }
  void atoms_to_host() override { atomKK->sync(Host, ALL_MASK); }
  void atoms_changed() override { atomKK->modified(Host, ALL_MASK); }
};

}    // namespace LAMMPS_NS

#endif
#endif
