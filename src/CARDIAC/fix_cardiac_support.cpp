// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_support.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "domain.h"
#include "engine/material/supports.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

FixCardiacSupport::FixCardiacSupport(LAMMPS *lmp, int narg, char **arg) :
    CardiacVaryingFix(lmp, narg, arg), settings(std::make_unique<SupportSettings>())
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
    if (settings->normal && domain->dimension == 2) args.fail("normal yes requires dimension 3");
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

// Anchors outlast a new definition with the same ID, so that a spring can be changed under load.
void FixCardiacSupport::add_to(Plan &plan)
{
  plan.needing_material.push_back(std::string("fix ") + style);
  plan.fix_keys.push_back(settings->anchors);
  tissue->ranks.together([&] {
    for (Cell &cell : tissue->edit().store.cells)
      if (const Vec3 &at = cell.body.position;
          (cell.groups & groupbit) && !cell.fix_data.find(settings->anchors, 3))
        cell.fix_data.add(settings->anchors, {at.x, at.y, at.z});
  });
  plan.add<Supports>("fix cardiac/support", *settings);
}
