// What the parts of an engine share.

#ifndef LMP_CARDIAC_CONTEXT_H
#define LMP_CARDIAC_CONTEXT_H

#include "engine/halo.h"
#include "engine/links.h"
#include "engine/plan.h"

namespace Cardiac {

struct Context {
  // What a cell's neighbours need to know about it.
  struct Traits {
    double mass;
    int type, groups, discs;
    bool excitable;
  };

  // Collective. `also` lists the cells that need a slot though they are not bonded to ours.
  Context(const Team &team, Backend &backend, std::vector<Cell> &cells, const Plan &plan,
          const std::vector<CellId> &also) :
      backend(backend),
      plan(plan),
      map(team, cells, batches(cells, plan), static_cast<int>(plan.electrics.size()) + 1, also),
      links(backend, map), halo(backend, map, plan.period),
      traits(map.collect([&](const Cell &cell) {
        return Traits{cell.body.mass, cell.type, cell.groups, cell.body.shape.discs,
                      plan.membrane_of(cell) != nullptr};
      }))
  {
    team.together([&] { check_partner_discs(); });
  }

  Backend &backend;
  const Plan plan;
  CellMap map;
  Links links;
  Halo halo;
  std::vector<Traits> traits;    // of each slot

 private:
  // Only an edited file, or a change of molecule IDs, can fail this.
  void check_partner_discs() const
  {
    links.for_each([&](int /*row*/, int slot, const Link &link) {
      for (int i = link.first; i < link.first + link.count; ++i)
        if (map.cell(slot)->contacts[i].partner_disc >= traits[link.partner].discs)
          throw Failure("cell ", map.id(slot), " is bonded to a disc that cell ",
                        map.id(link.partner), " lacks");
    });
  }

  static std::vector<int> batches(const std::vector<Cell> &cells, const Plan &plan)
  {
    std::vector<int> batch;
    batch.reserve(cells.size());
    for (const auto &cell : cells) batch.push_back(plan.batch_of(cell));
    return batch;
  }
};

}    // namespace Cardiac

#endif
