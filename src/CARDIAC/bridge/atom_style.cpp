// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/atom_style.h"

#include "atom.h"
#include "bridge/stepper.h"
#include "common/lammps_access.h"
#include "common/output_checks.h"
#include "domain.h"
#include "error.h"
#include "fix.h"
#include "modify.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr const char *CITATION =
    "CARDIAC package: the model of Brocklehurst et al. (2015)\n\n"
    "@Article{Brocklehurst2015,\n"
    " author = {P. Brocklehurst and I. Adeniran and D. Yang and Y. Sheng and H. Zhang and J. "
    "Ye},\n"
    " title = {A {2D} Electromechanical Model of Human Atrial Tissue Using the Discrete Element "
    "Method},\n"
    " journal = {BioMed Research International},\n"
    " year = 2015,\n"
    " pages = {854953}\n"
    "}\n\n";

// A disc is its index and whether a cell record follows.
constexpr int DISC_WORDS = 2;

}    // namespace

CardiacBonus::CardiacBonus(LAMMPS *lmp) :
    lammps(lmp), home(lmp->atom), cells(std::make_unique<CardiacTissue>(lmp, *this)),
    steps(std::make_unique<CardiacStepper>(lmp, *cells)), replica(lmp->domain->box_exist)
{
  lmp->atom->molecule_flag = 1;
}

// The original ends as soon as `replicate` has made its copies; see restore().
CardiacBonus::~CardiacBonus()
{
  if (!lammps->atom || lammps->atom == home) return;
  lammps->atom->molecular = Atom::ATOMIC;
  auto &copy = dynamic_cast<CardiacBonus &>(*lammps->atom->avec);
  copy.cells->edit().take_as_copies(std::exchange(copy.origins, {}));
  for (Fix *fix : lammps->modify->get_fix_list())
    if (auto *ours = dynamic_cast<TissueUser *>(fix)) ours->find_tissue();
  CardiacTissue::outdate_plan(lammps);
}

std::unique_ptr<Backend> CardiacBonus::make_backend() const
{
  return std::make_unique<HostBackend>();
}

int CardiacBonus::longest_record()
{
  return LONGEST_RECORD;
}

void CardiacBonus::start_package(const AtomVec *style, int narg)
{
  if (narg > 0) lammps->error->all(FLERR, "Atom style cardiac takes no arguments");
  LammpsAccess::start_package(*lammps, style, "Atom style cardiac", CITATION);
}

void CardiacBonus::start_run()
{
  OutputChecks::check_vtk_dumps(*lammps);
  cells->recover_clock();
  const Fix *own = lammps->modify->get_fix_by_id("CARDIAC_TISSUE");
  if (!own) own = lammps->modify->add_fix("CARDIAC_TISSUE all CARDIAC/TISSUE");
  if (own->style != std::string("CARDIAC/TISSUE"))
    lammps->error->all(FLERR, Error::NOLASTLINE,
                       "Atom style cardiac needs the fix ID CARDIAC_TISSUE");
}

void CardiacBonus::check_written(FILE *file) const
{
  OutputChecks::check_data_file(*lammps, file);
}

void CardiacBonus::make_room(int atoms)
{
  cells->make_room(atoms);
}

void CardiacBonus::add_atom(int i)
{
  cells->edit().discs[i] = {};
}

// A cell that no disc refers to any more is dropped when the records are next indexed.
void CardiacBonus::copy_atom(int from, int to)
{
  CardiacRecords &records = cells->edit();
  records.discs[to] = records.discs[from];
  records.atoms_after_insertion = -1;
}

int CardiacBonus::pack(int i, double *buffer)
{
  CardiacRecords &records = cells->edit();
  if (records.discs[i].cell >= 0) records.departed.push_back(records.discs[i].cell);
  return save(i, buffer);
}

int CardiacBonus::save(int i, double *buffer)
{
  const CardiacRecords &records = cells->records();
  const auto &disc = records.discs[i];
  buffer[0] = disc.index;
  buffer[1] = disc.cell >= 0 ? 1.0 : 0.0;
  if (disc.cell < 0) return DISC_WORDS;
  return DISC_WORDS + CellStore::pack(records.store.cells[disc.cell], buffer + DISC_WORDS);
}

int CardiacBonus::unpack(int i, const double *buffer)
{
  CardiacRecords &records = cells->edit();
  if (!(buffer[0] >= -1.0 && buffer[0] < MOST_DISCS) || (buffer[1] != 0.0 && buffer[1] != 1.0))
    lammps->error->one(FLERR, "Atom style cardiac: the record of a disc is damaged");
  records.discs[i] = {static_cast<int>(buffer[0]), -1};
  if (buffer[1] == 0.0) return DISC_WORDS;
  records.discs[i].cell = static_cast<int>(records.store.cells.size());
  try {
    return DISC_WORDS + records.store.unpack(buffer + DISC_WORDS);
  } catch (const Failure &failure) {
    lammps->error->one(FLERR, "Atom style cardiac: {}", failure.what());
  }
}

// LAMMPS calls this on every rank before it saves any atom.
int CardiacBonus::saved_size()
{
  cells->settle_partners();    // before `replicate` gives out new IDs
  cells->stamp_clock();
  const CardiacRecords &records = cells->records();
  bigint size = 0;
  for (int i = 0; i < lammps->atom->nlocal; ++i) {
    const int cell = records.discs[i].cell;
    size += DISC_WORDS + (cell >= 0 ? CellStore::record_size(records.store.cells[cell]) : 0);
  }
  if (size > MAXSMALLINT / 2)
    lammps->error->one(FLERR, "One rank has too many cells for a restart file; use more ranks");
  return static_cast<int>(size);
}

int CardiacBonus::restore(int i, const double *buffer)
{
  // `replicate` gives copies new molecule IDs only in a molecular system. Being one for good
  // would cost every rank a map of all atom IDs, so we are one only while it copies.
  if (replica) lammps->atom->molecular = Atom::TEMPLATE;
  const int size = unpack(i, buffer);
  CardiacRecords &records = cells->edit();
  if (records.discs[i].cell < 0) return size;
  if (replica)
    origins.push_back({lammps->atom->x[i][0], lammps->atom->x[i][1], lammps->atom->x[i][2]});
  else
    cells->take_as_restored(records.store.cells.back());
  return size;
}

// A record is about as large as the cell in memory, and the engine's arrays as large again.
double CardiacBonus::bytes()
{
  const CardiacRecords &records = cells->records(0);
  auto sum = static_cast<double>(records.discs.size() * sizeof(CardiacRecords::Disc));
  for (const auto &cell : records.store.cells)
    sum += 2.0 * sizeof(double) * CellStore::record_size(cell);
  return sum;
}
