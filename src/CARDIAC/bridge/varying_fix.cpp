// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/varying_fix.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "common/deck_variables.h"
#include "engine/engine.h"
#include "input.h"
#include "modify.h"
#include "update.h"
#include "variable.h"

using namespace LAMMPS_NS;

void CardiacVaryingFix::read_value(CardiacArgs &args, const std::string &what)
{
  variables.push_back(args.variable().value_or(""));
  values.push_back(variables.back().empty() ? args.number(what) : 0.0);
}

Cardiac::Words CardiacVaryingFix::variables_in_steps() const
{
  Cardiac::Words names;
  std::copy_if(variables.begin(), variables.end(), std::back_inserter(names),
               [](const std::string &name) { return !name.empty(); });
  return names;
}

void CardiacVaryingFix::evaluate_values()
{
  reporting(error, FLERR, who, [&] {
    for (std::size_t n = 0; n < values.size(); ++n) {
      if (variables[n].empty()) continue;
      modify->clearstep_compute();
      values[n] = input->variable->compute_equal(equal_variable(lmp, variables[n]));
      modify->addstep_compute(update->ntimestep + 1);
      if (!std::isfinite(values[n]))
        throw Cardiac::Failure("variable ", variables[n], " is not finite");
    }
    check_values(values);
  });
}

void CardiacVaryingFix::contribute(Cardiac::Plan &plan)
{
  warn_if_no_cells();
  take_values(values);
  add_to(plan);
}

// A variable may read the tissue or a cavity, so it waits for the engine.
void CardiacVaryingFix::end_set_up(bool accepted)
{
  CardiacFix::end_set_up(accepted);
  if (!accepted || variables_in_steps().empty()) return;
  begin_step();
  for (auto *part : tissue->engine().all<Cardiac::Force>()) part->take_loads();
}

void CardiacVaryingFix::begin_step()
{
  evaluate_values();
  take_values(values);
}
