// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_clump.h"

#include "bridge/stepper.h"
#include "common/arguments.h"
#include "domain.h"
#include "engine/mechanics/bodies.h"

using namespace LAMMPS_NS;

FixCardiacClump::FixCardiacClump(LAMMPS *lmp, int narg, char **arg) : CardiacFix(lmp, narg, arg)
{
  time_integrate = 1;
  for (CardiacArgs args = arguments(narg, arg); args.more();) {
    const std::string keyword =
        args.choice("keyword", {"drag", "load", "section", "discs", "inertia"});
    if (keyword == "drag") drag = args.non_negative("the drag rate");
    if (keyword == "load") loaded = args.choice("value of load", {"yes", "no"}) == "yes";
    if (keyword == "discs") lean = args.choice("value of discs", {"all", "positions"}) != "all";
    if (keyword == "inertia" && domain->dimension != 2) args.fail("inertia requires dimension 2");
    if (keyword == "inertia")
      for (double &factor : inertia) factor = args.positive("a factor of inertia");
    if (keyword == "section") section = args.positive("the section");
  }
}

// Cells move after every fix cardiac/cell has given them a length, whatever the deck's order.
int FixCardiacClump::setmask()
{
  return FixConst::POST_INTEGRATE | FixConst::FINAL_INTEGRATE;
}

void FixCardiacClump::contribute(Cardiac::Plan &plan)
{
  tissue->ranks.together([&] {
    for (const auto &cell : tissue->cells())
      if ((cell.groups & groupbit) && plan.motion_of(cell))
        throw Cardiac::Failure("cell ", cell.id, " is in the groups of two cardiac/clump fixes");
  });
  warn_if_no_cells();
  if (plan.motions.empty()) plan.add<Cardiac::Bodies>("fix cardiac/clump");
  plan.motions.push_back({groupbit, drag, loaded, section, lean, inertia});
}

void FixCardiacClump::post_integrate()
{
  stepper->drift();
}

void FixCardiacClump::final_integrate()
{
  stepper->kick();
}
