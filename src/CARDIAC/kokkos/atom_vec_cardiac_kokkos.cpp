// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "atom_vec_cardiac_kokkos.h"

#include "atom_kokkos.h"
#include "atom_masks.h"
#include "cardiac_kokkos_backend.h"
#include "memory_kokkos.h"

using namespace LAMMPS_NS;

void AtomVecCardiacKokkos::init()
{
  AtomVecWithCells::init();
  KokkosVersions::move_atoms_on_host(lmp->kokkos);
}

void AtomVecCardiacKokkos::grow(int n)
{
  AtomVecWithCells::grow(n);
  sync(Device, MOLECULE_MASK);
  modified(Device, MOLECULE_MASK);
  memoryKK->grow_kokkos(atomKK->k_molecule, atomKK->molecule, nmax, "atom:molecule");
  sync(Host, MOLECULE_MASK);
}

void AtomVecCardiacKokkos::sync(ExecutionSpace space, KokkosVersions::Mask mask)
{
  AtomVecWithCells::sync(space, mask);
  if (!(mask & MOLECULE_MASK)) return;
  if (space == Device)
    atomKK->k_molecule.sync_device();
  else
    atomKK->k_molecule.sync_host();
}

void AtomVecCardiacKokkos::modified(ExecutionSpace space, KokkosVersions::Mask mask)
{
  AtomVecWithCells::modified(space, mask);
  if (!(mask & MOLECULE_MASK)) return;
  if (space == Device)
    atomKK->k_molecule.modify_device();
  else
    atomKK->k_molecule.modify_host();
}

std::unique_ptr<Cardiac::Backend> AtomVecCardiacKokkos::make_backend() const
{
  return make_kokkos_backend();
}

void AtomVecCardiacKokkos::atoms_to_host()
{
  atomKK->sync(Host, ALL_MASK);
}

void AtomVecCardiacKokkos::atoms_changed()
{
  atomKK->modified(Host, ALL_MASK);
}
