// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/disc_kinds.h"

#include "atom.h"
#include "engine/cell_map.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

std::map<CellId, std::vector<double>> DiscKinds::find(LAMMPS *lmp, CardiacRecords &records)
{
  struct Odd {
    CellId cell;
    int disc, groups, type;
  };
  const Atom &atom = *lmp->atom;
  const CellMap map(records.ranks, records.store.cells, records.foreign_cells());
  const auto centers = map.collect([](const Cell &c) { return std::array{c.groups, c.type}; });
  Communicator::Mail<Odd> mail(records.ranks.size());
  for (int i = 0; i < atom.nlocal; ++i) {
    if (records.discs[i].index < 0) continue;
    const int slot = map.find(atom.molecule[i]);
    const auto [groups, type] = centers[slot];
    if (atom.mask[i] != groups || atom.type[i] != type)
      mail[map.owner(slot)].push_back(
          {atom.molecule[i], records.discs[i].index, atom.mask[i] ^ groups, atom.type[i] - type});
  }
  std::map<CellId, std::vector<double>> found;
  for (const auto &part : records.ranks.exchange(std::move(mail)))
    for (const Odd &odd : part) {
      std::vector<double> &numbers = found[odd.cell];
      numbers.resize(2 * Offset(map.cell(map.find(odd.cell))->body.shape.discs), 0.0);
      numbers[2 * Offset(odd.disc)] = static_cast<unsigned>(odd.groups);
      numbers[2 * Offset(odd.disc) + 1] = odd.type;
    }
  return found;
}

DiscKinds::DiscKinds(Cell &cell, int atom_types) :
    groups(cell.body.shape.discs, cell.groups), types(cell.body.shape.discs, cell.type)
{
  const double *numbers = cell.fix_data.find(key(), 2 * types.size());
  for (std::size_t disc = 0; numbers && disc < types.size(); ++disc) {
    const double bits = numbers[2 * disc], type = cell.type + numbers[2 * disc + 1];
    if (!(bits >= 0.0 && bits <= UINT32_MAX && type >= 1.0 && type <= atom_types))
      throw Failure("a disc of cell ", cell.id, " has groups or a type that the box cannot have");
    groups[disc] ^= static_cast<unsigned>(bits);
    types[disc] = static_cast<int>(type);
  }
  cell.fix_data.drop(key());
}
