// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/records.h"

#include "atom.h"
#include "domain.h"
#include "util/spare_memory.h"

#include <utility>

using namespace LAMMPS_NS;
using namespace Cardiac;

bool CardiacRecords::drop_departed()
{
  owner.atoms_to_host();
  enum Fate : char { DELETED, HERE, DEPARTED };
  std::vector<Fate> fates(store.cells.size(), DELETED);
  for (const int cell : departed) fates[cell] = DEPARTED;
  for (int i = 0; i < atom->nlocal; ++i) {
    if (discs[i].cell < 0) continue;
    fates[discs[i].cell] = HERE;
    store.cells[discs[i].cell].type = atom->type[i];
    store.cells[discs[i].cell].groups = atom->mask[i];
  }
  std::vector<int> new_place(fates.size());
  int kept = 0;
  bool deleted = false;
  for (int cell = 0; cell < static_cast<int>(fates.size()); ++cell) {
    if (fates[cell] == DEPARTED) continue;
    deleted = deleted || (fates[cell] == DELETED && store.cells[cell].bonded);
    if (kept != cell) store.cells[kept] = std::move(store.cells[cell]);
    new_place[cell] = kept++;
  }
  store.cells.resize(kept);
  for (int i = 0; i < atom->nlocal; ++i)
    if (discs[i].cell >= 0) discs[i].cell = new_place[discs[i].cell];
  departed.clear();
  return deleted;
}

void CardiacRecords::index()
{
  owner.atoms_to_host();
  departed.clear();
  center_atom.clear();
  for (int i = 0; i < atom->nlocal; ++i)
    if (discs[i].cell >= 0) center_atom.push_back(i);

  // Sorted in place, because a second list of cells would be the peak of memory use.
  std::vector<int> destination(store.cells.size(), -1);
  for (int n = 0; n < static_cast<int>(center_atom.size()); ++n)
    destination[std::exchange(discs[center_atom[n]].cell, n)] = n;
  for (int at = 0; at < static_cast<int>(destination.size()); ++at)
    while (destination[at] >= 0 && destination[at] != at) {
      std::swap(store.cells[at], store.cells[destination[at]]);
      std::swap(destination[at], destination[destination[at]]);
    }
  store.cells.resize(center_atom.size());
  for (const int i : center_atom) {
    store.cells[discs[i].cell].type = atom->type[i];
    store.cells[discs[i].cell].groups = atom->mask[i];
  }
}

bool CardiacRecords::renumbered() const
{
  owner.atoms_to_host();
  for (std::size_t n = 0; n < center_atom.size(); ++n)
    if (store.cells[n].id != atom->molecule[center_atom[n]]) return true;
  return false;
}

std::vector<CellId> CardiacRecords::foreign_cells() const
{
  std::vector<CellId> ids;
  for (int i = 0; i < atom->nlocal; ++i)
    if (discs[i].index >= 0 && (ids.empty() || ids.back() != atom->molecule[i]))
      ids.push_back(atom->molecule[i]);
  return ids;
}

Vec3 CardiacRecords::displacement(const Cell &cell, int center) const
{
  double found[3];
  domain->unmap(atom->x[center], atom->image[center], found);
  return Vec3{found[0], found[1], domain->dimension == 3 ? found[2] : 0.0} -
         cell.body.disc_position(cell.body.shape.center_disc());
}

// A copy has a place of its own to rest in. Its partners have been given IDs as much higher.
void CardiacRecords::take_as_copies(const std::vector<std::array<double, 3>> &origins)
{
  replicated = true;
  for (int i = 0; i < atom->nlocal; ++i) {
    if (discs[i].cell < 0) continue;
    Cell &cell = store.cells[discs[i].cell];
    if (std::exchange(cell.id, atom->molecule[i]) == atom->molecule[i]) continue;
    double found[3];
    domain->unmap(atom->x[i], atom->image[i], found);
    const Vec3 moved = Vec3::of(found) - Vec3::of(origins[discs[i].cell].data());
    cell.body.position += moved;
    cell.rest_position += moved;
  }
}

// Those of Kokkos may be pinned for a device.
void CardiacRecords::spare_zeros(int first_atom) const
{
  constexpr int FEWEST_ATOMS = 10000;
  if (lmp->kokkos || atom->nlocal - first_atom < FEWEST_ATOMS) return;
  for (double **triples : {atom->v, atom->omega, atom->f, atom->torque})
    release_zeros(triples[first_atom], 3 * Offset(atom->nlocal - first_atom));
}

FixKey CardiacRecords::hidden_key()
{
  static const FixKey key = fix_key("hidden velocities");
  return key;
}

bool CardiacRecords::hides_velocities(const Cell &cell) const
{
  return lean || cell.fix_data.range(hidden_key()).first != nullptr;
}

Vec3 CardiacRecords::period() const
{
  return {domain->xperiodic ? domain->xprd : 0.0, domain->yperiodic ? domain->yprd : 0.0,
          domain->zperiodic && domain->dimension == 3 ? domain->zprd : 0.0};
}
