// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/stepper.h"

#include "bridge/guards.h"
#include "comm.h"
#include "common/lammps_access.h"
#include "common/reporting.h"
#include "group.h"
#include "modify.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

void CardiacStepper::start(CardiacSettings &of_run)
{
  settings = &of_run;
  read = Aspect::ALL;
  paused.reset();
  begun = drifted = resumed = -1;
  tissue.show(Aspect::MOTION | Aspect::MEASURES);
}

void CardiacStepper::pause()
{
  tissue.show(Aspect::ALL);
  const std::size_t checksum = tissue.lend_discs();
  // A run of no steps that skipped its set-up has not caught up with anything.
  if (!paused) paused = {tissue.builds(), tissue.now(), checksum};
  begun = drifted = resumed = -1;
}

std::optional<Instant> CardiacStepper::paused_at() const
{
  return paused ? std::optional(paused->at) : std::nullopt;
}

bool CardiacStepper::resumed_anew() const
{
  return resumed == update->ntimestep;
}

// Only a run's set-up gives a cell its model, and its own delay of a stimulus.
void CardiacStepper::refuse_newcomers(std::vector<Cell> &cells) const
{
  const Plan &plan = tissue.plan();
  tissue.ranks.together([&] {
    for (Cell &cell : cells) {
      bool lacks = false;
      for (const auto &part : plan.electrics)
        lacks |= part.covers(cell) && cell.layout != part.layout;
      for (const auto &pace : plan.stimuli)
        lacks |= (cell.groups & pace.group) && pace.delay && !cell.fix_data.find(*pace.delay, 1);
      if (lacks)
        throw Failure("cell ", cell.id, " is new to a fix, which requires run with pre yes");
    }
  });
}

// These cannot be worked out again, but the discs still show them unless atoms have been touched.
void CardiacStepper::take_over_stock_forces(std::size_t checksum_at_pause)
{
  if (!tissue.ranks.any(tissue.disc_checksum() != checksum_at_pause))
    tissue.disc_forces().take_as_shown();
  else if (comm->me == 0 && !tissue.plan().motions.empty())
    error->warning(FLERR, "CARDIAC: atoms have changed or migrated, so with pre no the first half "
                          "step lacks the forces of stock styles");
}

// For a run that has skipped its set-up. Returns whether that took a new engine.
bool CardiacStepper::resume()
{
  for (const auto &[name, bit] : tissue.plan().named_groups)
    if (const int index = group->find(name); index < 0 || group->bitmask[index] != bit)
      throw Failure("group ", name, " has been deleted, which requires run with pre yes");
  const Pause pause = *std::exchange(paused, {});
  const Instant now = tissue.now();
  settings->reassess();
  LammpsAccess::list_timed_computes(*lmp);
  const bool same_clock =
      pause.at.step == now.step && abs(pause.at.time - now.time) < 1e-6 * update->dt;
  if (tissue.reclaim_discs(settings->needs.use) && pause.builds == tissue.builds() && same_clock)
    return false;
  refuse_newcomers(tissue.survey().store.cells);
  tissue.rebuild();
  check_step(lmp, tissue.engine(), false);
  if (!settings->needs.use.local) take_over_stock_forces(pause.checksum);
  tissue.show(Aspect::MOTION | Aspect::MEASURES);
  return true;
}

// LAMMPS's set-up has shown the stock styles the velocities of the end of a step, where an unbroken
// run shows those of its middle. After `pre no`, a new engine has none of their forces.
void CardiacStepper::repeat_stock_forces()
{
  const DiscUse &use = settings->needs.use;
  read = settings->needs.read_always();
  place_pushed();
  begin_forces();
  end_forces();
  modify->post_force(0);
  tissue.engine().freshness.outdate(Freshness::DISCS, use.for_forces & Aspect::VELOCITIES);
  tissue.show(read);
}

// With the clock at the start of the run.
void CardiacStepper::begin_run()
{
  if (tissue.plan_is_outdated())
    throw Failure("a style or the timestep has changed, which requires run with pre yes");
  const bool anew = paused && resume();
  if (anew) resumed = update->ntimestep + 1;
  tissue.engine();
  tissue.settle_restored();
  const DiscUse &use = settings->needs.use;
  const bool from_set_up = tissue.disc_forces().awaits_gather();
  if (use.pushed && use.local && (anew || (from_set_up && (use.for_forces & Aspect::VELOCITIES))))
    repeat_stock_forces();
  tissue.disc_forces().gather();
}

void CardiacStepper::begin_step()
{
  const bigint last = std::exchange(begun, update->ntimestep);
  if (last == update->ntimestep) return;
  if (last < 0) {
    const LammpsAccess::StepBack back(*lmp);
    reporting(error, FLERR, "CARDIAC", [&] { begin_run(); });
  }
  for (PlanContributor *style : tissue.styles()) style->begin_step();
}

void CardiacStepper::advance_cells()
{
  begin_step();
  tissue.engine().advance_cells(tissue.now());
}

void CardiacStepper::place_pushed()
{
  const DiscUse &use = settings->needs.use;
  if (!use.pushed) return;
  // A stock force's own output, such as its energy, is from the positions that it saw.
  const Aspects everywhere = use.pushed & DiscUse::EVERY_GROUP ? use.for_forces | read : read;
  tissue.show(everywhere & Aspect::POSITIONS);
  tissue.discs().place(tissue.disc_forces().pushed.runs,
                       use.for_forces & ~(everywhere & Aspect::POSITIONS), CardiacDiscs::MID_STEP);
}

void CardiacStepper::drift()
{
  if (std::exchange(drifted, update->ntimestep) == update->ntimestep) return;
  begin_step();
  tissue.engine().drift(update->ntimestep);
  read = settings->needs.read_now();
  place_pushed();
}

void CardiacStepper::begin_forces()
{
  tissue.engine().freshness.outdate(Freshness::DISCS, Aspect::FORCES);
  tissue.disc_forces().begin();
  tissue.show(read & Aspect::MEASURES);
}

void CardiacStepper::end_forces()
{
  tissue.engine().exert();
  if (read & Aspect::FORCES)
    tissue.show(Aspect::FORCES);
  else
    tissue.disc_forces().show_edited();
}

void CardiacStepper::kick()
{
  tissue.disc_forces().gather();
  tissue.engine().kick();
  tissue.show(read & Aspect::MOTION);
}
