// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef ATOM_CLASS
// clang-format off
AtomStyle(cardiac/kk,AtomVecCardiacKokkos);
AtomStyle(cardiac/kk/device,AtomVecCardiacKokkos);
// clang-format on
#else

#ifndef LMP_ATOM_VEC_CARDIAC_KOKKOS_H
#define LMP_ATOM_VEC_CARDIAC_KOKKOS_H

#include "atom_vec_sphere_kokkos.h"
#include "bridge/atom_style.h"
#include "common/kokkos_versions.h"

namespace Cardiac {
class SeparateMemory;
}

namespace LAMMPS_NS {

class AtomVecCardiacKokkos : public AtomVecWithCells<AtomVecSphereKokkos> {
 public:
  explicit AtomVecCardiacKokkos(LAMMPS *lmp);
  ~AtomVecCardiacKokkos() override;

  void init() override;
  void grow(int n) override;
  void sync(ExecutionSpace space, KokkosVersions::Mask mask) override;
  void modified(ExecutionSpace space, KokkosVersions::Mask mask) override;

  std::unique_ptr<Cardiac::Backend> make_backend() const override;
  void atoms_to_host() override;
  void atoms_changed() override;
  void offer_atoms_to_device() override;

 private:
  template <class Visit> void for_each_watched(KokkosVersions::Mask mask, const Visit &visit);

  std::vector<Cardiac::SeparateMemory> watched;    // empty unless a CPU plays a device
};

}    // namespace LAMMPS_NS

#endif
#endif
