// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_support.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "engine/material/supports.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

FixCardiacSupport::FixCardiacSupport(LAMMPS *lmp, int narg, char **arg) :
    CardiacLoadFix(lmp, narg, arg), settings(std::make_unique<SupportSettings>())
{
  CardiacArgs args = arguments(narg, arg);
  settings->group = groupbit;
  settings->anchors = fix_key(message("support ", id));
  settings->stiffness = args.non_negative("the stiffness");
  bool moves = false;
  while (args.more()) {
    const std::string keyword = args.choice("keyword", {"damping", "normal", "move"});
    if (keyword == "damping") settings->damping = args.non_negative("the damping");
    if (keyword == "normal")
      settings->normal = args.choice("value of normal", {"yes", "no"}) == "yes";
    if (keyword != "move") continue;
    if (std::exchange(moves, true)) args.fail("move is given twice");
    for (const char *axis : {"x", "y", "z"}) read_value(args, message("the move along ", axis));
  }
}

FixCardiacSupport::~FixCardiacSupport() = default;

void FixCardiacSupport::take_values(const std::vector<double> &now)
{
  if (!now.empty()) *settings->moved = Vec3::of(now.data());
}

void FixCardiacSupport::add_to(Plan &plan)
{
  for (const int n : keep_data(plan, settings->anchors, {0.0, 0.0, 0.0}).blank) {
    Cell &cell = tissue->edit().store.cells[n];
    cell.body.position.copy_to(cell.fix_data.find(settings->anchors, 3));
  }
  plan.add<Supports>("fix cardiac/support", *settings);
}
