#include "cardiac_tissue.h"

#include "atom.h"
#include "atom_vec.h"
#include "cardiac_adoption.h"
#include "cardiac_host.h"
#include "cardiac_input.h"
#include "cardiac_molecules.h"
#include "comm.h"
#include "domain.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacTissue::CardiacTissue(LAMMPS *lmp, TissueOwner &owner) :
    Pointers(lmp), team(world), owner(owner)
{
}

CardiacTissue::~CardiacTissue() = default;

CardiacTissue &CardiacTissue::of(LAMMPS *lmp, const std::string &who)
{
  auto *style = dynamic_cast<TissueOwner *>(lmp->atom->avec);
  if (!style) lmp->error->all(FLERR, "{} requires atom_style cardiac", who);
  const CardiacUnits checked(lmp, who);
  if (lmp->domain->triclinic) lmp->error->all(FLERR, "{} does not support a triclinic box", who);
  return style->tissue();
}

CardiacTissue &CardiacTissue::in_box(LAMMPS *lmp, const std::string &who)
{
  if (!lmp->domain->box_exist)
    lmp->error->all(FLERR, "{} comes before the simulation box is defined", who);
  return of(lmp, who);
}

void CardiacTissue::write_back()
{
  if (own_engine) own_engine->write_back();
}

void CardiacTissue::release()
{
  write_back();
  disc_mirror.reset();
  own_engine.reset();
}

double CardiacTissue::time() const
{
  return CardiacHost::simulation_time(*lmp);
}

Vec3 CardiacTissue::period() const
{
  return {domain->xperiodic ? domain->xprd : 0.0, domain->yperiodic ? domain->yprd : 0.0,
          domain->zperiodic && domain->dimension == 3 ? domain->zprd : 0.0};
}

const Backend &CardiacTissue::backend()
{
  if (!own_backend) own_backend = owner.make_backend();
  return *own_backend;
}

void CardiacTissue::index_cells()
{
  release();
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

std::vector<CellId> CardiacTissue::foreign_cells() const
{
  std::vector<CellId> ids;
  for (int i = 0; i < atom->nlocal; ++i)
    if (discs[i].index >= 0 && (ids.empty() || ids.back() != atom->molecule[i]))
      ids.push_back(atom->molecule[i]);
  return ids;
}

void CardiacTissue::survey()
{
  release();
  owner.atoms_to_host();
  make_cells_of_molecules(lmp, *this);
  index_cells();
  adopt_disc_changes(lmp, *this, foreign_cells());
  owner.atoms_changed();
}

void CardiacTissue::build(const Plan &new_plan)
{
  plan = new_plan;
  release();
  for (auto &cell : store.cells) cell.notes.keep_only(plan.notes);
  plan_outdated = false;
  paused_with.reset();
  rebuild();
}

void CardiacTissue::rebuild()
{
  lay_out(update->ntimestep, time());
}

void CardiacTissue::lay_out(bigint step, double time_then)
{
  index_cells();
  backend();
  own_backend->threads = plan.threads;
  plan.period = period();
  plan.dimension = domain->dimension;
  own_engine = std::make_unique<Engine>(team, *own_backend, store.cells, plan, foreign_cells(),
                                        step, time_then);
  disc_mirror = std::make_unique<CardiacDiscs>(lmp, *this, *own_engine);
  atoms_at_build = atom->nlocal;
  ++builds;
}

// Deleting all atoms calls no hook of ours, so count them too.
bool CardiacTissue::engine_is_stale() const
{
  return !own_engine || atoms_at_build != atom->nlocal;
}

Engine &CardiacTissue::engine()
{
  const bool stepping = update->whichflag != 0 && !update->setupflag;
  if (stepping && paused_with && update->ntimestep > update->firststep) resume();
  if (stepping && own_engine && !paused_with) return *own_engine;
  if (team.any(engine_is_stale())) {
    survey();
    rebuild();
  }
  return *own_engine;
}

void CardiacTissue::outdate_plan(LAMMPS *lmp)
{
  if (!lmp->update) return;         // LAMMPS is shutting down
  lmp->update->first_update = 0;    // with which the run command overrules `pre no`
  if (auto *style = dynamic_cast<TissueOwner *>(lmp->atom->avec))
    style->tissue().plan_outdated = true;
}

std::size_t CardiacTissue::disc_checksum()
{
  owner.atoms_to_host();
  const auto hash = [&](const auto *values, std::size_t each) {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char *>(values), each * sizeof(*values) * atom->nlocal});
  };
  const std::size_t of_kinds = hash(atom->mask, 1) + 3 * hash(atom->type, 1);
  return plan.motions.empty() ? of_kinds
                              : of_kinds + 5 * hash(atom->x[0], 3) + 7 * hash(atom->v[0], 3);
}

void CardiacTissue::pause()
{
  if (paused_with) return;    // a run of no steps has not looked at them
  paused_with = disc_checksum();
}

// Only a run's set-up gives a cell its model, and its own delay of a stimulus.
void CardiacTissue::refuse_newcomers()
{
  team.together([&] {
    for (Cell &cell : store.cells) {
      bool lacks = false;
      for (const auto &part : plan.electrics)
        lacks |= part.covers(cell) && cell.layout != part.layout;
      for (const auto &pace : plan.stimuli)
        lacks |= (cell.groups & pace.group) && pace.delay && !cell.notes.find(*pace.delay, 1);
      if (lacks)
        throw Failure("cell ", cell.id, " is new to a fix, which requires run with pre yes");
    }
  });
}

// In the first step of a run that has skipped its set-up.
void CardiacTissue::resume()
{
  if (plan_outdated)
    error->all(FLERR, Error::NOLASTLINE,
               "CARDIAC: a style or the timestep has changed, which requires run with pre yes");
  const bool touched = disc_checksum() != *paused_with;
  paused_with.reset();
  if (!team.any(touched || engine_is_stale())) return;
  reporting(error, FLERR, "CARDIAC", [&] {
    survey();
    refuse_newcomers();
    lay_out(update->ntimestep - 1, time() - update->dt);
  });
}

void CardiacTissue::advance_cells()
{
  Engine &current = engine();
  if (current.plan.loaded()) disc_mirror->gather_forces();    // those of the run's set-up
  current.advance_cells(update->ntimestep, time());
}

void CardiacTissue::drift()
{
  Engine &current = engine();
  disc_mirror->gather_forces();    // those of the run's set-up
  current.drift(update->ntimestep);
}

void CardiacTissue::kick()
{
  disc_mirror->gather_forces();
  if (own_engine->kick() && (use.read_now || use.forces_edited)) disc_mirror->place(true);
}

void CardiacTissue::recover_clock()
{
  double saved = -HUGE_VAL;
  for (const auto &cell : store.cells)
    if (cell.restored && cell.step == update->ntimestep) saved = max(cell.time, saved);
  CardiacHost::correct_clock(*lmp, team.most(saved));
}
