// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/context.h"

namespace Cardiac {
namespace {

std::vector<int> batches(const std::vector<Cell> &cells, const Plan &plan)
{
  std::vector<int> batch;
  batch.reserve(cells.size());
  for (const auto &cell : cells) batch.push_back(plan.batch_of(cell));
  return batch;
}

}    // namespace

Context::Context(const Communicator &ranks, Backend &backend, std::vector<Cell> &cells,
                 const Plan &plan, const std::vector<CellId> &also) :
    backend(backend),
    plan(plan),
    map(ranks, cells, batches(cells, plan), static_cast<int>(plan.electrics.size()) + 1, also),
    links(backend, map), halo(backend, map, plan.period), traits(map.collect([&](const Cell &cell) {
      return Traits{cell.body.mass, cell.type, cell.groups, cell.body.shape.discs,
                    plan.membrane_of(cell) != nullptr};
    }))
{
  ranks.together([&] { check_partner_discs(); });
}

// Only an edited file can fail this.
void Context::check_partner_discs() const
{
  links.for_each([&](int /*row*/, int slot, const Link &link) {
    for (int i = link.first; i < link.first + link.count; ++i)
      if (map.cell(slot)->contacts[i].partner_disc >= traits[link.partner].discs)
        throw Failure("cell ", map.id(slot), " is bonded to a disc that cell ",
                      map.id(link.partner), " lacks");
  });
}

const double *Context::members(int group)
{
  const auto [at, added] = members_of.try_emplace(group, backend, "cardiac:members");
  for (int slot = 0; added && slot < map.own_slots(); ++slot)
    at->second.write().push_back(traits[slot].groups & group ? 1.0 : 0.0);
  return at->second.in();
}

}    // namespace Cardiac
