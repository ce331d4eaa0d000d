// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/rest_places.h"

#include "engine/cell_map.h"

namespace Cardiac {
namespace {

bool moved_without_strain(const Communicator &ranks, std::vector<Cell> &cells, const Vec3 &period)
{
  constexpr double SLACK = 1e-3;
  const auto away = [](const Cell &cell) {
    return (cell.body.position - cell.rest_position).norm() > 0.01 * cell.rest_shape.length();
  };
  if (!ranks.any(std::any_of(cells.begin(), cells.end(), away))) return false;
  const CellMap map(ranks, cells);
  const auto bodies = map.collect([](const Cell &cell) { return cell.body; });
  bool strained = false;
  map.for_each_cell([&](int /*slot*/, const Cell &cell) {
    strained = strained || abs(cell.body.shape.length() / cell.rest_shape.length() - 1.0) > SLACK;
    for (const Contact &c : cell.contacts) {
      const Body &other = bodies[map.find(cell.id + c.partner, c.shift)];
      const Vec3 between = shifted(other.disc_position(c.partner_disc), c.shift, period) -
                           cell.body.disc_position(c.disc);
      const double radii = cell.body.shape.radius + other.shape.radius;
      strained = strained || abs(between.norm() - radii - c.rest_gap) > 10.0 * SLACK * radii;
    }
  });
  return !ranks.any(strained);
}

}    // namespace

void rest_here(Cell &cell)
{
  cell.rest_position = cell.body.position;
  cell.rest_axis = cell.body.axis;
}

void rest_here_if_unstrained(const Communicator &ranks, std::vector<Cell> &cells,
                             const Vec3 &period)
{
  if (!moved_without_strain(ranks, cells, period)) return;
  for (Cell &cell : cells) rest_here(cell);
}

}    // namespace Cardiac
