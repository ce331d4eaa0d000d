// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_hold.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "common/deck_variables.h"
#include "engine/mechanics/bodies.h"
#include "input.h"
#include "modify.h"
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
  return guides.empty() ? 0 : FixConst::INITIAL_INTEGRATE;
}

void FixCardiacHold::contribute(Cardiac::Plan &plan)
{
  warn_if_no_cells();
  for (Guide &guide : guides) {
    reporting(error, FLERR, who, [&] { guide.index = equal_variable(lmp, guide.variable); });
    guide.last = value_of(guide);
  }
  refuse_rivals(plan);
  plan.holds.push_back({groupbit, held, follows, rates});
  set_up = true;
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

// The clock shows the end of the step, and cells move after this.
void FixCardiacHold::initial_integrate(int /*vflag*/)
{
  modify->clearstep_compute();
  if (!std::exchange(set_up,
                     true)) {    // after `pre no`; ramp() and the like start anew with a run
    --update->ntimestep;
    for (Guide &guide : guides) guide.last = value_of(guide);
    ++update->ntimestep;
  }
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
