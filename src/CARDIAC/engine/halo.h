// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The exchange of columns between owners and ghosts that every step makes.

#ifndef LMP_CARDIAC_HALO_H
#define LMP_CARDIAC_HALO_H

#include "engine/backend.h"
#include "engine/cell_map.h"

namespace Cardiac {

class Halo {
 public:
  Halo(Backend &backend, const CellMap &map, const Vec3 &period);

  // Collective. The first `positions` columns are coordinates, which periodic images shift.
  void forward(Columns &columns, int positions = 0);
  // The same for a row of numbers for each slot.
  void forward(Array<double> &table, int width);
  // Collective: adds the ghosts' values to their owners'.
  void add_back(Columns &columns);

 private:
  // One message's rows, at the owners and at the ghosts.
  struct Buffers {
    Array<double> shared, ghost;
  };
  Buffers &buffers(std::map<int, Buffers> &by_width, int width);
  const double *carry(Buffers &rows, int width, bool to_ghosts);

  Backend &backend;
  const CellMap &map;
  int shared_count, ghost_count;
  Array<int> shared_slots, ghost_slots, first_rows, next_for_slot;
  Columns offsets;
  std::map<int, Buffers> outward, homeward;
};

}    // namespace Cardiac

#endif
