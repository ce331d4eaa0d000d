// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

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
  Context(const Communicator &ranks, Backend &backend, std::vector<Cell> &cells, const Plan &plan,
          const std::vector<CellId> &also);

  // 1 in the own slots of a group's cells, and else 0: the weights for Backend::sum().
  const double *members(int group);

  // Calls visit(slot, cell, numbers) for this rank's excitable cells that have such FixData.
  template <class Visit> void for_each_fix_data(FixKey key, std::size_t size, Visit &&visit)
  {
    map.for_each_cell([&](int slot, Cell &cell) {
      double *numbers = cell.fix_data.find(key, size);
      if (numbers && traits[slot].excitable) visit(slot, cell, numbers);
    });
  }

  Backend &backend;
  const Plan plan;
  CellMap map;
  Links links;
  Halo halo;
  std::vector<Traits> traits;    // of each slot

 private:
  void check_partner_discs() const;

  std::map<int, Array<double>> members_of;
};

}    // namespace Cardiac

#endif
