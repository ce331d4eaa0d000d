// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/stepper.h"

#include "common/arguments.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

void CardiacStepper::start(const DiscUse &new_use)
{
  use = new_use;
  read = Aspect::ALL;
  paused_at_build.reset();
  begun = drifted = -1;
  tissue.show(Aspect::MOTION | Aspect::MEASURES);
}

void CardiacStepper::pause()
{
  tissue.engine();
  tissue.show(Aspect::ALL);
  tissue.lend_discs();
  // A run of no steps that skipped its set-up has not caught up with anything.
  if (!paused_at_build) paused_at_build = tissue.builds();
  begun = drifted = -1;
}

// Only a run's set-up gives a cell its model, and its own delay of a stimulus.
void CardiacStepper::refuse_newcomers(std::vector<Cell> &cells) const
{
  tissue.ranks.together([&] {
    for (Cell &cell : cells) {
      bool lacks = false;
      for (const auto &part : tissue.plan().electrics)
        lacks |= part.covers(cell) && cell.layout != part.layout;
      for (const auto &pace : tissue.plan().stimuli)
        lacks |= (cell.groups & pace.group) && pace.delay && !cell.fix_data.find(*pace.delay, 1);
      if (lacks)
        throw Failure("cell ", cell.id, " is new to a fix, which requires run with pre yes");
    }
  });
}

// In the first step of a run that has skipped its set-up. The clock shows the end of that step.
void CardiacStepper::resume()
{
  if (tissue.plan_is_outdated())
    throw Failure("a style or the timestep has changed, which requires run with pre yes");
  const bool same_engine = std::exchange(paused_at_build, {}) == tissue.builds();
  if (tissue.reclaim_discs() && same_engine) return;
  refuse_newcomers(tissue.survey().store.cells);
  tissue.rebuild({update->ntimestep - 1, tissue.now().time - update->dt});
}

void CardiacStepper::begin_step()
{
  if (std::exchange(begun, update->ntimestep) == update->ntimestep) return;
  if (paused_at_build) reporting(error, FLERR, "CARDIAC", [&] { resume(); });
  tissue.engine();
  tissue.disc_forces().gather();    // those of the run's set-up
}

void CardiacStepper::advance_cells()
{
  begin_step();
  tissue.engine().advance_cells(tissue.now());
}

void CardiacStepper::drift()
{
  if (std::exchange(drifted, update->ntimestep) == update->ntimestep) return;
  begin_step();
  tissue.engine().drift(update->ntimestep);
  Aspects for_some = use.for_forces;
  if (use.pushed & DiscUse::EVERY_GROUP) {
    tissue.show(for_some & Aspect::POSITIONS);
    for_some &= ~Aspect::POSITIONS;
  }
  tissue.discs().place(tissue.disc_forces().pushed.runs, for_some, CardiacDiscs::MID_STEP);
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
