// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/records.h"

#include "atom.h"
#include "domain.h"

#include <utility>

using namespace LAMMPS_NS;
using namespace Cardiac;

void CardiacRecords::index()
{
  owner.atoms_to_host();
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

std::vector<CellId> CardiacRecords::foreign_cells() const
{
  std::vector<CellId> ids;
  for (int i = 0; i < atom->nlocal; ++i)
    if (discs[i].index >= 0 && (ids.empty() || ids.back() != atom->molecule[i]))
      ids.push_back(atom->molecule[i]);
  return ids;
}

Vec3 CardiacRecords::period() const
{
  return {domain->xperiodic ? domain->xprd : 0.0, domain->yperiodic ? domain->yprd : 0.0,
          domain->zperiodic && domain->dimension == 3 ? domain->zprd : 0.0};
}
