// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_tissue.h"

#include "atom.h"
#include "atom_vec.h"
#include "bridge/conductance.h"
#include "bridge/contact_warnings.h"
#include "bridge/guards.h"
#include "bridge/settings.h"
#include "bridge/stepper.h"
#include "comm.h"
#include "common/arguments.h"
#include "common/lammps_access.h"
#include "common/output_checks.h"
#include "domain.h"
#include "engine/mechanics/bodies.h"
#include "irregular.h"
#include "output.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace FixConst;
using namespace Cardiac;

namespace {

// In steps. Faults are recorded when they happen; this is only how soon all ranks hear of them.
constexpr int FAULT_INTERVAL = 100;
constexpr int STABILITY_INTERVAL = 2500, STIFFENING_INTERVAL = 500;

}    // namespace

FixCardiacTissue::FixCardiacTissue(LAMMPS *lmp, int narg, char **arg) :
    Fix(lmp, narg, arg), settings(std::make_unique<CardiacSettings>(lmp))
{
  if (id != std::string("CARDIAC_TISSUE") || !dynamic_cast<TissueOwner *>(atom->avec))
    error->all(FLERR, "Fix {} is for atom style cardiac to add", style);
  force_reneighbor = 1;
  next_reneighbor = -1;
  LammpsAccess::touches_no_atoms(*lmp, *this);
}

// After `unfix`, the next run adds it again.
FixCardiacTissue::~FixCardiacTissue()
{
  CardiacTissue::outdate_plan(lmp);
}

int FixCardiacTissue::setmask()
{
  return POST_INTEGRATE | PRE_EXCHANGE | PRE_NEIGHBOR | PRE_FORCE | PRE_REVERSE;
}

template <class Work> void FixCardiacTissue::guarded(const Work &work)
{
  try {
    work();
  } catch (const Failure &failure) {
    error->all(FLERR, Error::NOLASTLINE, "CARDIAC: {}", failure.what());
  }
}

void FixCardiacTissue::find_tissue()
{
  tissue = &dynamic_cast<TissueOwner &>(*atom->avec).tissue();
  stepper = &tissue->owner.stepper();
}

void FixCardiacTissue::init()
{
  find_tissue();
  settings->apply(*tissue);
  active = !settings->needs.contributors.empty();
  if (active && update->whichflag == 2)
    error->all(FLERR, Error::NOLASTLINE,
               "CARDIAC styles do not support minimize; use fix cardiac/clump with drag");
  if (active && !utils::strmatch(update->integrate_style, "^verlet$") &&
      !utils::strmatch(update->integrate_style, "^verlet/kk"))
    error->all(FLERR, Error::NOLASTLINE, "CARDIAC styles require run_style verlet, not {}",
               update->integrate_style);
}

void FixCardiacTissue::setup_pre_exchange()
{
  next_reneighbor = -1;
  guarded([&] {
    tissue->survey();
    migrate();
  });
}

Plan FixCardiacTissue::collect_plan()
{
  Plan plan;
  plan.dt = update->dt;
  plan.ms = active ? CardiacUnits(lmp, "CARDIAC").ms : 1.0;
  plan.kpa = active ? CardiacUnits(lmp, "CARDIAC").kpa() : 1.0;
  plan.um = active ? CardiacUnits(lmp, "CARDIAC").um : 1.0;
  if (active && !(plan.dt > 0.0)) throw Failure("the timestep must be positive");
  for (PlanContributor *style : settings->needs.contributors) {
    style->contribute(plan);
    if (style->threaded) plan.threads = comm->nthreads;
  }
  check_companions(plan, *tissue);
  fit_junctions(lmp, plan, *tissue);
  return plan;
}

void FixCardiacTissue::set_up()
{
  const Plan before = tissue->plan();
  tissue->edit().index();
  tissue->build(collect_plan(), settings->needs.use, settings->needs.contributors);
  if (active && comm->me == 0)
    utils::logmesg(lmp, "CARDIAC: kernels run on {}\n", tissue->backend().description());
  warn_of_likely_mistakes(lmp, tissue->engine());
  warn_of_hidden_stretch(lmp, tissue->engine());
  if (const auto end = stepper->paused_at())
    warn_of_broken_cell_step(lmp, before, end->step, tissue->plan());
  check_step(lmp, tissue->engine(), true);
}

void FixCardiacTissue::setup_pre_neighbor()
{
  const auto tell_styles = [&](bool accepted) {
    for (PlanContributor *style : settings->needs.contributors) style->end_set_up(accepted);
  };
  try {
    guarded([&] { set_up(); });
  } catch (...) {
    tell_styles(false);
    CardiacTissue::outdate_plan(lmp);
    throw;
  }
  tell_styles(true);
  tissue->claim_restored();
  step_checked_at = update->ntimestep;
  stepper->start(*settings);
  if (settings->needs.use.pushed) comm->forward_comm();
}

// How far discs may move before LAMMPS must hand them to other ranks, or fit its box to them.
double FixCardiacTissue::migration_distance() const
{
  double distance = HUGE_VAL;
  for (int d = 0; d < domain->dimension; ++d)
    distance = std::min(distance, 0.25 * (domain->subhi[d] - domain->sublo[d]));
  if (domain->nonperiodic == 2 && !tissue->cells().empty())
    distance = std::min(distance, tissue->cells()[0].rest_shape.radius);
  return distance;
}

void FixCardiacTissue::post_integrate()
{
  const bigint step = update->ntimestep;
  tissue->owner.offer_atoms_to_device();
  stepper->drift();
  OutputChecks::check_due_vtk_dumps(*lmp);
  if (stepper->resumed_anew()) next_reneighbor = step;
  Engine &engine = tissue->engine();

  const bool milestone =
      step % FAULT_INTERVAL == 0 || step == output->next || step == update->laststep;
  if (auto *bodies = milestone ? engine.find<Bodies>() : nullptr)
    if (tissue->ranks.any(bodies->strayed(migration_distance()))) next_reneighbor = step;
  const bool migrating = settings->may_migrate();
  guarded([&] {
    if (milestone || migrating) engine.check(tissue->now());
    // This check is made on the host, so with a device it waits for a step that copies anyway.
    if (step - step_checked_at >= STIFFENING_INTERVAL &&
        (step - step_checked_at >= STABILITY_INTERVAL || engine.plan.stiffens()) &&
        (step == output->next || !tissue->backend().has_own_memory())) {
      step_checked_at = step;
      if (!milestone && !migrating) engine.check(tissue->now());
      recheck_step(engine, tissue->now().time);
      warned_of_mass = warned_of_mass || warn_of_scaled_mass(lmp, engine);
    }
  });
  if (migrating) tissue->show(Aspect::POSITIONS);
}

// Comm::exchange reaches only adjacent ranks, and discs may have gone further.
void FixCardiacTissue::migrate()
{
  if (const std::string escape = active ? escaped_cell(lmp, *tissue) : ""; !escape.empty())
    throw Failure(escape);
  if (comm->nprocs == 1) return;
  domain->pbc();
  domain->reset_box();
  tissue->owner.atoms_to_host();
  LammpsAccess::prepare_migration(*lmp);
  Irregular irregular(lmp);
  if (irregular.migrate_check()) irregular.migrate_atoms();
  tissue->owner.atoms_changed();
}

void FixCardiacTissue::pre_exchange()
{
  guarded([&] { migrate(); });
}

void FixCardiacTissue::pre_neighbor()
{
  guarded([&] { tissue->rebuild(); });
  tissue->engine().resume_after_drift();
}

void FixCardiacTissue::pre_force(int /*vflag*/)
{
  stepper->begin_forces();
}

void FixCardiacTissue::pre_reverse(int /*eflag*/, int /*vflag*/)
{
  stepper->end_forces();
}

void FixCardiacTissue::reset_dt()
{
  if (active) CardiacTissue::outdate_plan(lmp);
}

// A timeout or fix halt ends a run on a step that we did not know to be the last.
void FixCardiacTissue::post_run()
{
  if (update->whichflag != 1) return;
  guarded([&] {
    tissue->engine().check(tissue->now());
    stepper->pause();
  });
  if (const std::string escape = active ? escaped_cell(lmp, *tissue) : "";
      !escape.empty() && comm->me == 0)
    error->warning(FLERR, "CARDIAC: the run cannot be saved or continued, as {}", escape);
}
