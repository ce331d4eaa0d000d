// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_cavity.h"

#include "bridge/tissue.h"
#include "create/surface_source.h"
#include "domain.h"
#include "engine/material/layout.h"
#include "material/lining_plan.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

FixCardiacCavity::FixCardiacCavity(LAMMPS *lmp, int narg, char **arg) :
    CardiacVaryingFix(lmp, narg, arg), readings(std::make_shared<std::array<double, 2>>())
{
  vector_flag = 1;
  size_vector = 2;
  global_freq = 1;
  extvector = 0;

  CardiacArgs args = arguments(narg, arg);
  if (domain->dimension == 2) args.fail("a cavity requires dimension 3");
  source = std::make_unique<CardiacSurfaceSource>(lmp, *tissue, args, CardiacSurfaceSource::HOLLOW);
  while (args.more()) {
    const std::string keyword = args.choice("keyword", {"pressure", "caps", "scale"});
    if (keyword == "scale") args.fail("scale must come right after the name of a file");
    if (keyword == "caps") capped = args.choice("value of caps", {"yes", "no"}) == "yes";
    if (keyword != "pressure") continue;
    if (std::exchange(has_pressure, true)) args.fail("pressure is given twice");
    read_value(args, "the pressure");
  }
}

FixCardiacCavity::~FixCardiacCavity() = default;

void FixCardiacCavity::take_values(const std::vector<double> &now)
{
  if (has_pressure) (*readings)[Plan::Cavity::PRESSURE] = now[0];
}

bool FixCardiacCavity::cells_keep_lining(FixKey key, double signature) const
{
  bool some = false, outdated = false;
  tissue->ranks.together([&] {
    for (const Cell &cell : tissue->cells())
      if (const auto corner = LiningCorner::of(cell, key))
        (corner->signature == signature ? some : outdated) = true;
  });
  return tissue->ranks.any(some) && !tissue->ranks.any(outdated);
}

void FixCardiacCavity::draw_lining(FixKey key, double signature)
{
  const std::vector<Rod> rods = rods_of_group(*tissue, groupbit);
  std::vector<LiningCorner> corners = plan_lining(source->surface(), rods, capped);
  tissue->ranks.together([&] {
    for (Cell &cell : tissue->edit().store.cells) {
      cell.fix_data.drop(key);
      if (!(cell.groups & groupbit)) continue;
      const auto rod = std::lower_bound(rods.begin(), rods.end(), cell.id,
                                        [](const Rod &some, CellId id) { return some.id < id; });
      LiningCorner &corner = corners[rod - rods.begin()];
      corner.signature = signature;
      if (!corner.fan.empty() || !corner.rim.empty()) corner.keep_with(cell, key);
    }
  });
}

// A lining that cells bring from a file stands in for a mesh that this deck does not know.
void FixCardiacCavity::add_to(Plan &plan)
{
  plan.needing_material.push_back(std::string("fix ") + style);
  const FixKey key = fix_key(message("cavity ", id, capped ? "" : " without caps"));
  try {
    const double signature = rest_signature(tissue->ranks, tissue->cells(), groupbit, false);
    if ((source->is_known() && !drawn) || !cells_keep_lining(key, signature))
      draw_lining(key, signature);
    drawn = true;
  } catch (const Failure &failure) {
    throw Failure(who, ", its lining '", source->name, "': ", failure.what());
  }
  plan.fix_keys.push_back(key);
  plan.cavities.push_back({id, key, capped, has_pressure, readings});
}

double FixCardiacCavity::compute_vector(int component)
{
  if (!drawn) error->all(FLERR, Error::NOLASTLINE, "{} has no values before a run; use run 0", who);
  return (*readings)[component];
}
