// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/halo.h"

#include "engine/column_kernels.h"
#include "engine/link_kernels.h"

namespace Cardiac {

Halo::Halo(Backend &backend, const CellMap &map, const Vec3 &period) :
    backend(backend), map(map), shared_count(static_cast<int>(map.shared().size())),
    ghost_count(static_cast<int>(map.ghosts().size())), shared_slots(backend, "cardiac:shared"),
    ghost_slots(backend, "cardiac:ghosts"), first_rows(backend, "cardiac:first_rows"),
    next_for_slot(backend, "cardiac:next_rows", shared_count, -1),
    offsets(backend, "cardiac:offsets", 3, ghost_count)
{
  shared_slots.write().assign(map.shared().begin(), map.shared().end());
  std::map<int, int> last_row;
  for (int row = 0; row < shared_count; ++row) {
    const auto [last, first] = last_row.try_emplace(map.shared()[row], row);
    if (first)
      first_rows.write().push_back(row);
    else
      next_for_slot.write()[std::exchange(last->second, row)] = row;
  }
  for (int ghost = 0; ghost < ghost_count; ++ghost) {
    ghost_slots.write().push_back(map.own_slots() + ghost);
    const Vec3 offset = shifted({}, map.ghosts()[ghost].shift, period);
    for (int i = 0; i < 3; ++i) offsets.write()[i][ghost] = offset[i];
  }
}

Halo::Buffers &Halo::buffers(std::map<int, Buffers> &by_width, int width)
{
  if (!by_width.count(width))
    by_width.emplace(width, Buffers{{backend, "cardiac:halo", map.shared().size() * width},
                                    {backend, "cardiac:halo", map.ghosts().size() * width}});
  return by_width.at(width);
}

// Returns the rows that have arrived, for a kernel. A lone rank's are those that it packed.
const double *Halo::carry(Buffers &rows, int width, bool to_ghosts)
{
  Array<double> &from = to_ghosts ? rows.shared : rows.ghost;
  Array<double> &to = to_ghosts ? rows.ghost : rows.shared;
  if (map.ranks.size() == 1) return from.in();
  const bool direct = backend.feeds_mpi();
  const double *sent = direct ? from.in() : from.read().data();
  double *received = direct ? to.out() : to.write().data();
  if (direct) backend.finish();
  if (to_ghosts)
    map.send_to_ghosts(sent, received, width * sizeof(double));
  else
    map.send_to_owners(sent, received, width * sizeof(double));
  return to.in();
}

void Halo::forward(Columns &columns, int positions)
{
  if (shared_count + ghost_count == 0) return;
  const int width = columns.count;
  Buffers &rows = buffers(outward, width);
  backend.launch(PackRows{columns.in(), shared_slots.in(), rows.shared.out(), width}, shared_count);
  backend.launch(UnpackRows{carry(rows, width, true), columns.out(), map.own_slots(), width,
                            offsets.in(), positions},
                 ghost_count);
}

void Halo::forward(Array<double> &table, int width)
{
  if (shared_count + ghost_count == 0) return;
  Buffers &rows = buffers(outward, width);
  backend.launch(CopyRows{table.in(), shared_slots.in(), rows.shared.out(), width}, shared_count);
  double *ghosts = table.out() + Offset(map.own_slots()) * width;
  backend.launch(CopyRows{carry(rows, width, true), nullptr, ghosts, width}, ghost_count);
}

void Halo::add_back(Columns &columns)
{
  if (shared_count + ghost_count == 0) return;
  const int width = columns.count;
  Buffers &rows = buffers(homeward, width);
  backend.launch(PackRows{columns.in(), ghost_slots.in(), rows.ghost.out(), width}, ghost_count);
  backend.launch(AddRows{carry(rows, width, false), columns.out(), shared_slots.in(),
                         next_for_slot.in(), first_rows.in(), width},
                 static_cast<int>(first_rows.size()));
}

}    // namespace Cardiac
