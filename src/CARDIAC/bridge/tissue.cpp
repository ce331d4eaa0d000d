// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/tissue.h"

#include "atom.h"
#include "atom_vec.h"
#include "bridge/disc_edits.h"
#include "bridge/healthy_packing.h"
#include "bridge/molecules.h"
#include "bridge/renumbering.h"
#include "bridge/rest_places.h"
#include "common/arguments.h"
#include "common/lammps_access.h"
#include "domain.h"
#include "engine/material/layout.h"
#include "material/site.h"
#include "tissue/junction_data.h"
#include "tissue/mesh_place.h"
#include "tissue/origin.h"
#include "tissue/seam.h"
#include "update.h"
#include "util/spare_memory.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

constexpr std::size_t MANY_CELLS = 100000;

CardiacTissue::CardiacTissue(LAMMPS *lmp, TissueOwner &owner) :
    Pointers(lmp), ranks(world), owner(owner), own_records(lmp, owner)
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

void CardiacTissue::outdate_plan(LAMMPS *lmp)
{
  if (!lmp->update) return;    // LAMMPS is shutting down
  LammpsAccess::require_set_up(*lmp);
  if (auto *style = dynamic_cast<TissueOwner *>(lmp->atom->avec)) {
    style->tissue().plan_outdated = true;
    style->tissue().contributors.clear();
  }
}

const CardiacRecords &CardiacTissue::records(Aspects wanted)
{
  if (own_engine) own_engine->records(wanted);
  return own_records;
}

CardiacRecords &CardiacTissue::edit()
{
  if (!own_engine) return own_records;
  own_engine->records(Aspect::ALL);
  own_forces.reset();
  own_discs.reset();
  own_engine.reset();
  return own_records;
}

Instant CardiacTissue::now() const
{
  return {update->ntimestep, LammpsAccess::simulation_time(*lmp)};
}

const Backend &CardiacTissue::backend()
{
  if (!own_backend) own_backend = owner.make_backend();
  return *own_backend;
}

// A deleted cell's record lasts until now, and tells what the tissue was like.
CardiacRecords &CardiacTissue::index()
{
  CardiacRecords &all = edit();
  if (ranks.any(all.drop_departed())) HealthyPacking(lmp, all, last_plan).remember();
  all.index();
  return all;
}

CardiacRecords &CardiacTissue::survey()
{
  CardiacRecords &all = index();
  follow_new_ids(lmp, all);
  make_cells_of_molecules(lmp, all);
  all.index();
  const bool replicated = all.replicated;
  apply_disc_edits(lmp, all);
  if (replicated) rest_here_if_unstrained(ranks, all.store.cells, all.period());
  owner.atoms_changed();
  return all;
}

void CardiacTissue::settle_partners()
{
  if (update->whichflag != 0 && !freshness.discs_lent()) return;    // a run is saving itself
  if (!ranks.any(!own_engine || atoms_at_build != atom->nlocal || own_records.renumbered())) return;
  CardiacRecords &all = index();
  try {
    follow_new_ids(lmp, all);
  } catch (const Failure &) {
    return;    // cells may be saved broken; the next run says what is wrong
  }
  const CellMap drops_dangling_contacts(ranks, all.store.cells);
}

void CardiacTissue::build(const Plan &plan, const DiscUse &use,
                          std::vector<PlanContributor *> styles)
{
  if (plan.lean() && use.pushed)
    throw Failure("stock styles that act on discs cannot be used with fix cardiac/clump's keyword "
                  "discs positions");
  edit();
  last_plan = plan;
  last_plan.fix_keys.insert(last_plan.fix_keys.end(),
                            {HealthyPacking::key(), Origin::key(), Seam::key(), SiteRecord::key(),
                             SiteRecord::unloading_key(), JunctionData::key(),
                             Origin::outlined_key(), MeshPlace::key(), MeshPlace::nearby_key(),
                             CardiacRecords::hidden_key()});
  for (Cell &cell : own_records.store.cells)
    if (!cell.restored) cell.fix_data.keep_only(last_plan.fix_keys);
  disc_use = use;
  contributors = std::move(styles);
  plan_outdated = false;
  freshness.reclaim_discs();
  rebuild();
}

void CardiacTissue::rebuild()
{
  CardiacRecords &all = index();
  if (std::exchange(room_at_build, atom->nmax) != atom->nmax) all.spare_zeros(0);
  if (all.store.cells.size() > MANY_CELLS) release_free_memory();
  backend();
  own_backend->threads = last_plan.threads;
  last_plan.period = all.period();
  last_plan.dimension = domain->dimension;
  const bool weighed = last_plan.material && lay_out_material(ranks, all.store.cells, last_plan);
  auto engine = std::make_unique<Engine>(ranks, *own_backend, all.store.cells, last_plan,
                                         all.foreign_cells(), freshness, now());
  own_discs = std::make_unique<CardiacDiscs>(lmp, all, *engine);
  if (weighed) own_discs->share_out_masses();
  own_forces = std::make_unique<CardiacDiscForces>(lmp, owner, *engine, *own_discs, disc_use);
  own_engine = std::move(engine);
  if (!last_plan.motions.empty()) note_hidden_velocities(last_plan.lean());
  freshness.outdate(Freshness::DISCS, Aspect::MOTION | Aspect::MEASURES);
  atoms_at_build = atom->nlocal;
  ++engines_built;
}

// The discs are about to be shown as the plan says.
void CardiacTissue::note_hidden_velocities(bool hidden)
{
  own_records.lean = hidden;
  for (Cell &cell : own_records.store.cells) cell.fix_data.drop(CardiacRecords::hidden_key());
}

// Deleting all atoms calls no hook of ours, so count them too.
bool CardiacTissue::engine_is_behind()
{
  return ranks.any(!own_engine || atoms_at_build != atom->nlocal ||
                   (freshness.discs_lent() && freshness.discs_ahead(disc_checksum())));
}

Engine &CardiacTissue::engine()
{
  const bool stepping = update->whichflag != 0 && !update->setupflag && !freshness.discs_lent();
  if ((stepping && own_engine) || !engine_is_behind()) return *own_engine;
  survey();
  rebuild();
  show(Aspect::MOTION);
  if (update->whichflag == 0 || freshness.discs_lent()) lend_discs();
  return *own_engine;
}

void CardiacTissue::show(Aspects wanted)
{
  const Aspects lacking = freshness.catch_up(Freshness::DISCS, wanted);
  own_discs->place(own_discs->runs(), lacking, CardiacDiscs::END_OF_STEP);
  if (lacking & Aspect::FORCES) own_forces->show_rest();
  if (lacking & Aspect::MEASURES)
    for (PlanContributor *style : contributors) style->show_on_discs();
}

std::size_t CardiacTissue::disc_checksum()
{
  owner.atoms_to_host();
  std::size_t sum = 0;
  const auto add = [&](const auto *values, std::size_t each) {
    sum = 31 * sum + std::hash<std::string_view>()({reinterpret_cast<const char *>(values),
                                                    each * sizeof(*values) * atom->nlocal});
  };
  if (atom->nlocal == 0) return sum;
  add(atom->mask, 1);
  add(atom->type, 1);
  add(atom->molecule, 1);
  add(atom->rmass, 1);
  add(atom->radius, 1);
  for (double **triples : {atom->x, atom->v, atom->omega}) add(triples[0], 3);
  return sum;
}

std::size_t CardiacTissue::lend_discs()
{
  const std::size_t checksum = disc_checksum();
  freshness.lend_discs(checksum);
  return checksum;
}

bool CardiacTissue::reclaim_discs(const DiscUse &use)
{
  const bool behind = engine_is_behind() || !(use == disc_use);
  disc_use = use;
  freshness.reclaim_discs();
  return !behind;
}

// A cell that has not run since it was restored keeps the clock that it came with.
void CardiacTissue::stamp_clock()
{
  for (Cell &cell : own_records.store.cells) {
    if (own_records.lean) cell.fix_data.add(CardiacRecords::hidden_key(), {});
    if (cell.restored && !clock_settled) continue;
    cell.step = now().step;
    cell.time = now().time;
  }
}

void CardiacTissue::take_as_restored(Cell &cell)
{
  cell.restored = true;
  // The next run counts on from atime, which is old in a file from the middle of a run.
  clock_lags = clock_lags || cell.time > update->atime + 0.5 * update->dt;
}

bool CardiacTissue::is_unclaimed(const Cell &cell, FixKey key) const
{
  return cell.restored && !claimed.count(key);
}

void CardiacTissue::claim_restored()
{
  claimed.insert(last_plan.fix_keys.begin(), last_plan.fix_keys.end());
  clock_settled = true;
}

void CardiacTissue::settle_restored()
{
  claimed.clear();
  for (Cell &cell : own_records.store.cells)
    if (std::exchange(cell.restored, false)) cell.fix_data.keep_only(last_plan.fix_keys);
}

void CardiacTissue::recover_clock()
{
  if (clock_settled || !ranks.any(clock_lags)) return;
  double saved = -HUGE_VAL;
  for (const auto &cell : cells())
    if (cell.restored && cell.step == update->ntimestep) saved = max(cell.time, saved);
  LammpsAccess::correct_clock(*lmp, ranks.most(saved));
}
