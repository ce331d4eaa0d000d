// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_hold.h"

#include "bridge/readers.h"
#include "bridge/stepper.h"
#include "common/arguments.h"
#include "common/deck_variables.h"
#include "common/lammps_access.h"
#include "engine/mechanics/bodies.h"
#include "input.h"
#include "modify.h"
#include "output.h"
#include "update.h"
#include "variable.h"

using namespace LAMMPS_NS;

FixCardiacHold::FixCardiacHold(LAMMPS *lmp, int narg, char **arg) : CardiacFix(lmp, narg, arg)
{
  vector_flag = 1;
  size_vector = 3;
  global_freq = 1;
  extvector = 1;

  const Cardiac::Words freedoms{"x", "y", "z", "rx", "ry", "rz"};
  CardiacArgs args = arguments(narg, arg);
  do {
    const std::string name = args.choice("degree of freedom", freedoms);
    const int freedom =
        static_cast<int>(std::find(freedoms.begin(), freedoms.end(), name) - freedoms.begin());
    held[freedom] = true;
    if (const auto variable = args.variable()) {
      if (std::exchange(follows[freedom], true)) args.fail(name + " follows two variables");
      guides.push_back({freedom, *variable});
    }
  } while (args.more());
  rates = std::make_shared<std::array<double, 6>>();
}

int FixCardiacHold::setmask()
{
  return guides.empty() ? 0 : FixConst::INITIAL_INTEGRATE | FixConst::END_OF_STEP;
}

void FixCardiacHold::contribute(Cardiac::Plan &plan)
{
  warn_if_no_cells();
  for (Guide &guide : guides) {
    look_up(guide);
    if (guide.reads_tissue)
      take_owed(guide, plan);
    else
      guide.last = value_of(guide);
  }
  refuse_rivals(plan);
  plan.holds.push_back({groupbit, held, follows, rates});
  set_up = true;
}

void FixCardiacHold::look_up(Guide &guide)
{
  reporting(error, FLERR, who, [&] { guide.index = equal_variable(lmp, guide.variable); });
  guide.reads_tissue = CardiacReaders(lmp).variable(guide.variable).all() != 0;
  if (!guide.reads_tissue) guide.owed = 0.0;
}

Cardiac::Words FixCardiacHold::variables_in_steps() const
{
  Cardiac::Words names;
  for (const Guide &guide : guides) names.push_back(guide.variable);
  return names;
}

Cardiac::FixKey FixCardiacHold::key_of(const Guide &guide) const
{
  return Cardiac::fix_key(Cardiac::message("hold ", id, " ", guide.freedom, " ", guide.variable));
}

// The held cells keep it, so that it is saved with them.
void FixCardiacHold::take_owed(Guide &guide, Cardiac::Plan &plan)
{
  const std::vector<int> restored = keep_data(plan, key_of(guide), {guide.owed}).restored;
  const double saved = tissue->ranks.least(
      restored.empty() ? HUGE_VAL
                       : *tissue->edit().store.cells[restored[0]].fix_data.find(key_of(guide), 1));
  if (saved < HUGE_VAL) guide.owed = saved;
}

void FixCardiacHold::keep_owed()
{
  modify->clearstep_compute();
  for (Guide &guide : guides) {
    if (!guide.reads_tissue) continue;
    guide.owed = value_of(guide) - guide.last;
    const Cardiac::FixKey key = key_of(guide);
    tissue->engine().map.for_each_cell([&](int /*slot*/, Cardiac::Cell &cell) {
      if (double *kept = cell.fix_data.find(key, 1)) *kept = guide.owed;
    });
  }
}

void FixCardiacHold::refuse_rivals(const Cardiac::Plan &plan) const
{
  tissue->ranks.together([&] {
    for (const auto &other : plan.holds)
      for (std::size_t i = 0; i < held.size(); ++i) {
        if (!held[i] || !other.held[i] || !(follows[i] || other.follows[i])) continue;
        for (const auto &cell : tissue->cells())
          if ((cell.groups & groupbit) && (cell.groups & other.group))
            throw Cardiac::Failure(who, ": another hold has cell ", cell.id,
                                   " in the same freedom, and one of the two moves it");
      }
  });
}

// A displacement, or an angle in radians.
double FixCardiacHold::value_of(const Guide &guide)
{
  const double value = input->variable->compute_equal(guide.index);
  if (!std::isfinite(value))
    error->all(FLERR, Error::NOLASTLINE, "{}: variable {} is not finite", who, guide.variable);
  return guide.freedom < 3 ? value : value * Cardiac::PI / 180.0;
}

void FixCardiacHold::initial_integrate(int /*vflag*/)
{
  stepper->begin_step();
}

void FixCardiacHold::end_of_step()
{
  if (update->ntimestep == output->next_restart) keep_owed();
}

void FixCardiacHold::post_run()
{
  if (std::exchange(stepping, false)) keep_owed();
  set_up = false;
}

// Cells move after this.
void FixCardiacHold::begin_step()
{
  if (guides.empty()) return;
  if (update->ntimestep == update->firststep + 1) {    // ramp() and the like start anew with a run
    const LammpsAccess::StepBack back(*lmp);
    modify->clearstep_compute();
    for (Guide &guide : guides) {
      if (!set_up) look_up(guide);
      if (!set_up || guide.reads_tissue) guide.last = value_of(guide) - guide.owed;
    }
  }
  stepping = true;
  modify->clearstep_compute();
  for (Guide &guide : guides) {
    const double now = value_of(guide);
    (*rates)[guide.freedom] = (now - std::exchange(guide.last, now)) / update->dt;
  }
  modify->addstep_compute(update->ntimestep + 1);
}

double FixCardiacHold::compute_vector(int component)
{
  double reaction = 0.0;
  reporting(error, FLERR, who, [&] {
    CardiacTissue &cells = CardiacTissue::of(lmp, who);
    Cardiac::Engine &engine = cells.engine();
    if (!held[component] || !engine.find<Cardiac::Bodies>() || component >= engine.plan.dimension)
      return;
    std::optional<Cardiac::Columns> with_stock = cells.disc_forces().preview();
    Cardiac::Columns &load = with_stock ? *with_stock : engine.loads();
    reaction -= cells.ranks.sum(
        engine.backend.sum(load.in()[component], engine.members(groupbit), engine.map.own_slots()));
  });
  return reaction;
}
