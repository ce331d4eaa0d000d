// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "unload_cells.h"

#include "bridge/tissue.h"
#include "comm.h"
#include "common/arguments.h"
#include "engine/mechanics/bodies.h"
#include "force.h"
#include "input.h"
#include "material/site.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

template <class Of> double root_mean_square(CardiacTissue &tissue, const Of &vector_of)
{
  double sum = 0.0;
  const std::vector<Cell> &cells = tissue.cells(Aspect::MOTION);
  for (const Cell &cell : cells) sum += square(vector_of(cell).norm());
  return sqrt(tissue.ranks.sum(sum) / tissue.ranks.sum(static_cast<double>(cells.size())));
}

}    // namespace

double UnloadCells::mismatch(CardiacTissue &tissue)
{
  return root_mean_square(tissue,
                          [](const Cell &cell) { return cell.body.position - cell.rest_position; });
}

// Each run starts at the image, so one that is too short ends near it too.
void UnloadCells::warn_if_moving(CardiacTissue &tissue, double duration, double tolerance)
{
  const double further =
      duration * root_mean_square(tissue, [](const Cell &cell) { return cell.body.velocity; });
  if (further > min(max(mismatch(tissue), 1e-6 * tolerance), tolerance) && comm->me == 0)
    error->warning(FLERR, "unload_cells: the cells have not come to rest. Use more steps, or a "
                          "drag near twice their slowest angular frequency");
}

// Sellier's iteration, J Fluids Struct 27:1461 (2011): the unloaded shape gives way by a share of
// what the loaded one has missed. The cells start again from where they should end.
void UnloadCells::step_back(CardiacTissue &tissue, double share)
{
  Engine &engine = tissue.engine();
  Bodies &bodies = *engine.find<Bodies>();
  std::vector<std::pair<Cell *, Vec3>> unloadings;
  const Writing pose = bodies.pose.write(), velocity = bodies.velocities().write();
  engine.records(Aspect::POSITIONS).for_each_cell([&](int slot, Cell &cell) {
    unloadings.emplace_back(&cell,
                            unloading_of(cell) - (cell.body.position - cell.rest_position) * share);
    for (int i = 0; i < engine.plan.dimension; ++i) {
      pose[i][slot] = cell.rest_position[i];
      pose[bodies.space.velocity() + i][slot] = velocity[i][slot] = 0.0;
    }
  });
  bodies.moved();
  engine.freshness.changed(Aspect::MOTION);
  tissue.show(Aspect::MOTION);
  tissue.edit();
  tissue.ranks.together([&] {
    for (const auto &[cell, way] : unloadings)
      cell->fix_data.add(SiteRecord::unloading_key(), {way.x, way.y, way.z});
  });
}

void UnloadCells::command(int narg, char **arg)
{
  const std::string who = "unload_cells";
  CardiacTissue &tissue = CardiacTissue::in_box(lmp, who);
  CardiacArgs args(lmp, who, narg, arg);
  const bigint steps = args.integer("the number of steps", 1, MAXSMALLINT);
  const double tolerance = args.positive("the tolerance");
  bigint most = 20;
  double share = 0.6;
  while (args.more()) {
    if (args.choice("keyword", {"iterations", "share"}) == "iterations")
      most = args.integer("the number of iterations", 1, 1000);
    else if (share = args.positive("the share"); share > 1.0)
      args.fail("the share may be at most 1");
  }
  if (!force->pair_match("^cardiac/material", 0))
    args.fail("it requires pair style cardiac/material");

  for (bigint iteration = 1;; ++iteration) {
    input->one(fmt::format("run {} post no", steps));    // which overwrites the arguments
    const double missed = mismatch(tissue);
    if (comm->me == 0)
      utils::logmesg(
          lmp, "unload_cells: in iteration {}, the loaded cells miss their places by {:.4g}\n",
          iteration, missed);
    if (missed <= tolerance)
      return warn_if_moving(tissue, static_cast<double>(steps) * update->dt, tolerance);
    if (iteration == most) break;
    args.checking([&] { step_back(tissue, share); });
  }
  if (comm->me == 0)
    error->warning(FLERR, "unload_cells has not reached its tolerance in {} iterations", most);
}
