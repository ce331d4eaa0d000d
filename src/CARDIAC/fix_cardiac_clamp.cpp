// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_clamp.h"

#include "bridge/cell_value.h"
#include "bridge/tissue.h"
#include "common/reporting.h"
#include "engine/electrics/clamp.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

FixCardiacClamp::FixCardiacClamp(LAMMPS *lmp, int narg, char **arg) :
    CardiacFix(lmp, narg, arg), key(fix_key(message("clamp ", id))), stop(HUGE_VAL)
{
  constexpr double MOST_MV = 180.0;    // within the range of the models, with room for a step
  scalar_flag = 1;
  global_freq = 1;
  extscalar = 0;

  CardiacArgs args = arguments(narg, arg);
  command = std::make_unique<CardiacCellValue>(lmp, args, "the voltage in mV", MOST_MV);
  while (args.more()) {
    const std::string keyword = args.choice("keyword", {"start", "stop"});
    (keyword == "start" ? start : stop) = args.non_negative("the " + keyword + " time");
  }
  if (stop <= start) args.fail("the stop time must be after the start time");
}

FixCardiacClamp::~FixCardiacClamp() = default;

void FixCardiacClamp::contribute(Plan &plan)
{
  warn_if_no_cells();
  reporting(error, FLERR, who, [&] { command->check(); });
  tissue->ranks.together([&] {
    for (const Plan::Clamp &other : plan.clamps)
      for (const Cell &cell : tissue->cells())
        if ((cell.groups & groupbit) && (cell.groups & other.group) && other.start < stop &&
            start < other.stop)
          throw Failure(who, ": another clamp has cell ", cell.id, " at the same time");
  });
  plan.fix_keys.push_back(key);
  plan.clamps.push_back({groupbit, start, stop, key});
  plan.add<Clamp>("fix cardiac/clamp", plan.clamps.back());
}

Words FixCardiacClamp::variables_in_steps() const
{
  return command->needing_discs();
}

Clamp *FixCardiacClamp::part_in(Engine &engine) const
{
  for (Clamp *part : engine.all<Clamp>())
    if (part->settings.key == key) return part;
  return nullptr;
}

void FixCardiacClamp::begin_step()
{
  if (update->ntimestep % tissue->plan().every != 0) return;
  Clamp &part = *part_in(tissue->engine());
  if (part.is_on(tissue->now().time))
    reporting(error, FLERR, who,
              [&] { command->fill(*tissue, part.currents.slots, part.commands); });
}

double FixCardiacClamp::compute_scalar()
{
  double current = 0.0;
  reporting(error, FLERR, who, [&] {
    CardiacTissue &cells = CardiacTissue::of(lmp, who);
    Engine &engine = cells.engine();
    if (Clamp *part = part_in(engine))
      current = cells.ranks.sum(engine.backend.sum(
          part->currents.column.in(), engine.members(groupbit), engine.map.own_slots()));
  });
  return current;
}
