#include "cardiac_atom_fix.h"

#include "atom.h"
#include "update.h"

using namespace LAMMPS_NS;

CardiacAtomFix::CardiacAtomFix(LAMMPS *lmp, int narg, char **arg, int columns) :
    CardiacFix(lmp, narg, arg), shown(columns, vector_atom, array_atom)
{
  peratom_flag = peratom_freq = create_attribute = 1;
  size_peratom_cols = maxexchange = columns;
  touches_no_atoms();
}

void CardiacAtomFix::follow_atoms(Cardiac::NoteKey key, const std::vector<double> &blank)
{
  shown.resize(atom->nmax);
  reporting(error, FLERR, who, [&] { show_notes(key, blank); });
  atom->add_callback(Atom::GROW);
  called_back = true;
}

CardiacAtomFix::~CardiacAtomFix()
{
  if (called_back) atom->delete_callback(id, Atom::GROW);
}

void CardiacAtomFix::pre_force(int /*vflag*/)
{
  observe();
  if (tissue->use.read_now || tissue->use.pushed) show();
}

// A timeout or fix halt ends a run on a step that we did not know to be the last.
void CardiacAtomFix::post_run()
{
  if (update->whichflag == 1) show();
}

void CardiacAtomFix::show()
{
  std::vector<double> rows = results();
  tissue->engine().map.forward(rows, shown.width);
  shown.fill(*tissue, atom->nlocal, groupbit, rows);
}

void CardiacAtomFix::show_notes(Cardiac::NoteKey key, const std::vector<double> &blank)
{
  tissue->survey();
  std::vector<Cardiac::Cell> &cells = tissue->store.cells;
  const Cardiac::CellMap map(tissue->team, cells, std::vector<int>(cells.size(), 0), 1,
                             tissue->foreign_cells());
  const Cardiac::Offset width = shown.width;
  std::vector<double> rows(map.slots() * width, 0.0);
  map.for_each_cell([&](int slot, Cardiac::Cell &cell) {
    const double *note = cell.restored ? cell.notes.find(key, blank.size()) : nullptr;
    if (cell.groups & groupbit) std::copy_n(note ? note : blank.data(), width, &rows[slot * width]);
  });
  map.forward(rows, width);
  for (int i = 0; i < atom->nlocal; ++i)
    if (tissue->discs[i].index >= 0)
      std::copy_n(&rows[map.find(atom->molecule[i]) * width], width, shown.row(i));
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
