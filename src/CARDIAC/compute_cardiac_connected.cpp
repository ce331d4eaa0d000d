// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_cardiac_connected.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "engine/electrics/junctions.h"
#include "engine/surroundings.h"
#include "group.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

ComputeCardiacConnected::ComputeCardiacConnected(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), who(fmt::format("Compute {} ({})", style, id))
{
  CardiacTissue::of(lmp, who);
  CardiacArgs args(lmp, who, narg, arg, 3);
  source = args.peek();
  args.group_bit();
  args.finish();
  scalar_flag = 1;
  extscalar = dynamic_group_allow = 0;
}

double ComputeCardiacConnected::compute_scalar()
{
  invoked_scalar = update->ntimestep;
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  reporting(error, FLERR, who, [&] {
    Engine &engine = tissue.engine();
    const auto *junctions = engine.find<Junctions>();
    if (!junctions) throw Failure("it requires pair style cardiac/junction");
    if (group->find(source) < 0) throw Failure("group ", source, " no longer exists");
    UnionFind sets(engine.map.slots());
    engine.links.for_each([&](int row, int slot, const Link &link) {
      if (junctions->nominal(slot, link) > 0.0 && engine.links.is_intact(row, slot))
        sets.join(slot, link.partner);
    });
    const std::vector<CellId> piece = lowest_connected(engine.map, sets);
    const auto pieces_of = [&](int bit) {
      std::vector<CellId> found;
      engine.map.for_each_cell([&](int slot, const Cell &cell) {
        if (cell.groups & bit) found.push_back(piece[slot]);
      });
      return found;
    };
    std::vector<CellId> fed = pieces_of(group->bitmask[group->find(source)]);
    fed.erase(std::unique(fed.begin(), fed.end()), fed.end());
    fed = tissue.ranks.gather(fed);
    std::sort(fed.begin(), fed.end());
    std::int64_t count = 0;
    for (const CellId own : pieces_of(groupbit))
      count += std::binary_search(fed.begin(), fed.end(), own) ? 1 : 0;
    scalar = static_cast<double>(tissue.ranks.count(count));
  });
  return scalar;
}
