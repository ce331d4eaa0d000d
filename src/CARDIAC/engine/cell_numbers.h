// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A number for each excitable cell of a group, which outlasts the engine in their FixData.

#ifndef LMP_CARDIAC_CELL_NUMBERS_H
#define LMP_CARDIAC_CELL_NUMBERS_H

#include "engine/context.h"

namespace Cardiac {

class CellNumbers {
 public:
  // Collective. A cell that has none starts with 0.
  CellNumbers(Context &context, int group, FixKey key) :
      column(context.backend, "cardiac:cell_numbers", context.map.own_slots()), map(context.map),
      key(key)
  {
    map.ranks.together([&] {
      map.for_each_cell([&](int slot, Cell &cell) {
        if (!(cell.groups & group) || !context.traits[slot].excitable) return;
        const double *kept = cell.fix_data.find(key, 1);
        column.write()[slot] = *(kept ? kept : cell.fix_data.add(key, {0.0}));
        slots.push_back(slot);
      });
    });
  }

  void write_back()
  {
    for (const int slot : slots) *map.cell(slot)->fix_data.find(key, 1) = column.read()[slot];
  }

  std::vector<int> slots;    // of those cells, rising
  Array<double> column;      // 0 in the other own slots

 private:
  const CellMap &map;
  const FixKey key;
};

}    // namespace Cardiac

#endif
