// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "atom_vec_cardiac_kokkos.h"

#include "atom_kokkos.h"
#include "atom_masks.h"
#include "cardiac_kokkos_backend.h"
#include "error.h"
#include "memory_kokkos.h"
#include "util/error.h"
#include "util/separate_memory.h"

using namespace LAMMPS_NS;

using Cardiac::SeparateMemory;

AtomVecCardiacKokkos::AtomVecCardiacKokkos(LAMMPS *lmp) : AtomVec(lmp), AtomVecWithCells(lmp)
{
  if (!plays_a_device()) return;
  for (const char *name : {"x", "v", "omega", "f", "torque", "radius", "rmass", "tag", "molecule",
                           "type", "mask", "image"})
    watched.emplace_back(name);
}

AtomVecCardiacKokkos::~AtomVecCardiacKokkos() = default;

// visit(its SeparateMemory, its bytes, its mask), in the order of their names above.
template <class Visit>
void AtomVecCardiacKokkos::for_each_watched(KokkosVersions::Mask mask, const Visit &visit)
{
  if (watched.empty() || atom->nmax == 0 || !atom->molecule) return;
  auto next = watched.begin();
  const auto offer = [&](KokkosVersions::Mask own, auto *data, std::size_t each) {
    SeparateMemory &array = *next++;
    if (mask & own)
      visit(array, SeparateMemory::Bytes{data, each * sizeof(*data) * atom->nlocal}, own);
  };
  try {
    offer(X_MASK, atom->x[0], 3);
    offer(V_MASK, atom->v[0], 3);
    offer(OMEGA_MASK, atom->omega[0], 3);
    offer(F_MASK, atom->f[0], 3);
    offer(TORQUE_MASK, atom->torque[0], 3);
    offer(RADIUS_MASK, atom->radius, 1);
    offer(RMASS_MASK, atom->rmass, 1);
    offer(TAG_MASK, atom->tag, 1);
    offer(MOLECULE_MASK, atom->molecule, 1);
    offer(TYPE_MASK, atom->type, 1);
    offer(MASK_MASK, atom->mask, 1);
    offer(IMAGE_MASK, atom->image, 1);
  } catch (const Cardiac::Failure &failure) {
    error->one(FLERR, "Atom style cardiac/kk: {}", failure.what());
  }
}

// Stock /kk styles may leave these on a device in any step.
void AtomVecCardiacKokkos::offer_atoms_to_device()
{
  for_each_watched(X_MASK | V_MASK | OMEGA_MASK | F_MASK | TORQUE_MASK,
                   [](auto &array, auto bytes, auto /*mask*/) { array.keep_on_device(bytes); });
}

void AtomVecCardiacKokkos::init()
{
  AtomVecWithCells::init();
  KokkosVersions::move_atoms_on_host(lmp->kokkos);
}

// Arrays grow from the device's copy. Within a run, whoever is adding atoms on the host says so
// only when it has finished.
void AtomVecCardiacKokkos::grow(int n)
{
  atoms_to_host();
  atoms_changed();
  AtomVecWithCells::grow(n);
  sync(Device, MOLECULE_MASK);
  modified(Device, MOLECULE_MASK);
  memoryKK->grow_kokkos(atomKK->k_molecule, atomKK->molecule, nmax, "atom:molecule");
  sync(Host, MOLECULE_MASK);
}

void AtomVecCardiacKokkos::sync(ExecutionSpace space, KokkosVersions::Mask mask)
{
  for_each_watched(
      mask, [&](auto &array, auto bytes, auto /*mask*/) { array.sync(space == Device, bytes); });
  AtomVecWithCells::sync(space, mask);
  if (!(mask & MOLECULE_MASK)) return;
  if (space == Device)
    atomKK->k_molecule.sync_device();
  else
    atomKK->k_molecule.sync_host();
}

// LAMMPS unpacks ghosts' radii and masses with no sync, which only a rank that has sent some has
// had.
void AtomVecCardiacKokkos::modified(ExecutionSpace space, KokkosVersions::Mask mask)
{
  if (space == Device) sync(Device, mask & (RADIUS_MASK | RMASS_MASK));
  for_each_watched(mask, [&](auto &array, auto /*bytes*/, auto own) {
    array.modified(space == Device, own & (F_MASK | TORQUE_MASK));    // LAMMPS clears those
  });
  AtomVecWithCells::modified(space, mask);
  if (!(mask & MOLECULE_MASK)) return;
  if (space == Device)
    atomKK->k_molecule.modify_device();
  else
    atomKK->k_molecule.modify_host();
}

std::unique_ptr<Cardiac::Backend> AtomVecCardiacKokkos::make_backend() const
{
  return make_kokkos_backend(lmp->kokkos->gpu_aware_flag != 0);
}

void AtomVecCardiacKokkos::atoms_to_host()
{
  atomKK->sync(Host, ALL_MASK);
}

void AtomVecCardiacKokkos::atoms_changed()
{
  atomKK->modified(Host, ALL_MASK);
}
