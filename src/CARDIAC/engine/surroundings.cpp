// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/surroundings.h"

namespace Cardiac {
namespace {

Candidate moved(Candidate cell, int axis, int periods, const Box &box)
{
  cell.position[axis] += periods * box.period[axis];
  cell.periods[axis] += periods;
  return cell;
}

// The cells, and their images within `reach` of the box.
std::vector<Candidate> with_images(std::vector<Candidate> cells, const Box &box, double reach)
{
  for (int i = 0; i < 3; ++i) {
    if (box.period[i] == 0.0) continue;
    const int most = static_cast<int>(std::ceil(reach / box.period[i]));
    for (std::size_t n = 0, count = cells.size(); n < count; ++n)
      for (int periods = -most; periods <= most; ++periods) {
        const Candidate image = moved(cells[n], i, periods, box);
        const double along = image.position[i] - box.low[i];
        if (periods != 0 && along >= -reach && along <= box.period[i] + reach)
          cells.push_back(image);
      }
  }
  return cells;
}

}    // namespace

Candidate into_box(Candidate cell, const Box &box)
{
  for (int i = 0; i < 3; ++i)
    if (box.period[i] > 0.0)
      cell = moved(cell, i,
                   -static_cast<int>(std::floor((cell.position[i] - box.low[i]) / box.period[i])),
                   box);
  return cell;
}

std::vector<Candidate> surroundings(const Communicator &ranks, std::vector<Candidate> own,
                                    const Box &box, double reach)
{
  Bounds mine;
  for (const auto &cell : own) mine.add(cell.position);
  const std::vector<Bounds> bounds = ranks.gather(std::vector<Bounds>{mine});
  own = with_images(std::move(own), box, reach);
  Communicator::Mail<Candidate> mail(ranks.size());
  for (int rank = 0; rank < ranks.size(); ++rank)
    for (const auto &cell : own)
      if (rank != ranks.rank() && bounds[rank].near(cell.position, reach))
        mail[rank].push_back(cell);
  for (const auto &part : ranks.exchange(std::move(mail)))
    own.insert(own.end(), part.begin(), part.end());
  return own;
}

// Spreads the lowest ID through each connected set, until no rank learns of a lower one.
std::vector<CellId> lowest_connected(const CellMap &map, UnionFind &sets)
{
  std::vector<CellId> lowest(map.slots());
  for (int slot = 0; slot < map.slots(); ++slot) lowest[slot] = map.id(slot);
  for (bool changed = true; map.ranks.any(changed);) {
    const std::vector<CellId> before = lowest;
    for (int slot = 0; slot < map.slots(); ++slot)
      lowest[sets.root(slot)] = std::min(lowest[sets.root(slot)], lowest[slot]);
    for (int slot = 0; slot < map.slots(); ++slot) lowest[slot] = lowest[sets.root(slot)];
    map.reverse(lowest, [](CellId &own, CellId seen) { own = std::min(own, seen); });
    map.forward(lowest);
    changed = lowest != before;
  }
  return lowest;
}

}    // namespace Cardiac
