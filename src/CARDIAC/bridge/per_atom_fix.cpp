// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/per_atom_fix.h"

#include "atom.h"
#include "bridge/tissue.h"
#include "common/arguments.h"

using namespace LAMMPS_NS;

CardiacAtomFix::CardiacAtomFix(LAMMPS *lmp, int narg, char **arg, int columns) :
    CardiacFix(lmp, narg, arg), shown(columns, vector_atom, array_atom)
{
  peratom_flag = peratom_freq = create_attribute = 1;
  size_peratom_cols = columns == 1 ? 0 : columns;
  maxexchange = columns;
}

void CardiacAtomFix::keep_for_each_cell(const std::string &name, std::vector<double> first)
{
  own_key = Cardiac::fix_key(name);
  blank = std::move(first);
  shown.resize(atom->nmax);
  reporting(error, FLERR, who, [&] { show_restored(); });
  atom->add_callback(Atom::GROW);
  called_back = true;
}

CardiacAtomFix::~CardiacAtomFix()
{
  if (called_back) atom->delete_callback(id, Atom::GROW);
}

void CardiacAtomFix::contribute(Cardiac::Plan &plan)
{
  warn_if_no_cells();
  keep_data(plan, own_key, blank);
}

void CardiacAtomFix::show_on_discs()
{
  Cardiac::Engine &engine = tissue->engine();
  const Cardiac::CellMap &map = engine.records(Cardiac::Aspect::MEASURES);
  const Cardiac::Offset width = shown.width;
  std::vector<double> rows(map.slots() * width, 0.0);
  map.for_each_cell([&](int slot, Cardiac::Cell &cell) {
    const double *kept =
        engine.traits[slot].excitable ? cell.fix_data.find(own_key, blank.size()) : nullptr;
    std::copy_n(kept ? kept : blank.data(), width, &rows[slot * width]);
  });
  map.forward(rows, width);
  shown.fill(*tissue, atom->nlocal, groupbit, rows);
}

// Before the first run, the array has what a file has brought.
void CardiacAtomFix::show_restored()
{
  CardiacRecords &records = tissue->survey();
  const Cardiac::CellMap map(tissue->ranks, records.store.cells, records.foreign_cells());
  const Cardiac::Offset width = shown.width;
  std::vector<double> rows(map.slots() * width, 0.0);
  map.for_each_cell([&](int slot, Cardiac::Cell &cell) {
    const double *kept =
        tissue->is_unclaimed(cell, own_key) ? cell.fix_data.find(own_key, blank.size()) : nullptr;
    if (cell.groups & groupbit) std::copy_n(kept ? kept : blank.data(), width, &rows[slot * width]);
  });
  map.forward(rows, width);
  for (int i = 0; i < atom->nlocal; ++i)
    if (records.discs[i].index >= 0)
      std::copy_n(&rows[map.find(atom->molecule[i]) * width], width, shown.row(i));
}

void CardiacAtomFix::set_arrays(int i)
{
  std::fill_n(shown.row(i), shown.width, 0.0);
}

void CardiacAtomFix::copy_arrays(int from, int to, int /*delflag*/)
{
  if (from != to) std::copy_n(shown.row(from), shown.width, shown.row(to));
}

int CardiacAtomFix::pack_exchange(int i, double *buffer)
{
  std::copy_n(shown.row(i), shown.width, buffer);
  return shown.width;
}

int CardiacAtomFix::unpack_exchange(int i, double *buffer)
{
  std::copy_n(buffer, shown.width, shown.row(i));
  return shown.width;
}
