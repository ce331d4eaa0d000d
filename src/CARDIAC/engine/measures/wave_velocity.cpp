// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/measures/wave_velocity.h"

#include "engine/electrics/junctions.h"

namespace Cardiac {
namespace {

// The least-squares fit of the gradient of time, from its slopes along several directions.
struct ArrivalFit {
  std::array<Vec3, 3> normal_matrix;
  Vec3 moments;

  void add(const Vec3 &direction, double slope)
  {
    for (int i = 0; i < 3; ++i) normal_matrix[i] += direction * direction[i];
    moments += direction * slope;
  }

  void merge(const ArrivalFit &other)
  {
    for (int i = 0; i < 3; ++i) normal_matrix[i] += other.normal_matrix[i];
    moments += other.moments;
  }

  // In a strand or a sheet some directions have no neighbour. A little damping gives those no
  // slope, and a few rounds take its bias out of the others.
  Vec3 gradient() const
  {
    constexpr double DAMPING = 1e-3;
    std::array<Vec3, 3> rows = normal_matrix;
    for (int i = 0; i < 3; ++i) rows[i][i] += DAMPING;
    const double determinant = rows[0].dot(rows[1].cross(rows[2]));
    Vec3 found;
    for (int round = 0; round < 3; ++round) {
      const Vec3 wanted = moments + found * DAMPING;
      for (int i = 0; i < 3; ++i)
        found[i] = rows[(i + 1) % 3].cross(rows[(i + 2) % 3]).dot(wanted) / determinant;
    }
    return found;
  }
};

}    // namespace

std::vector<double> wave_velocities(Engine &engine, Beats &beats, double window)
{
  const CellMap &map = engine.map;
  const std::vector<double> times = beats.activations();
  const auto *junctions = engine.find<Junctions>();
  const auto places = map.collect([](const Cell &cell) { return cell.rest_position; });

  std::vector<ArrivalFit> fits(map.slots());
  engine.links.for_each([&](int row, int slot, const Link &link) {
    const double delay = times[link.partner] - times[slot];
    if (!(abs(delay) <= window) || !engine.links.is_intact(row, slot)) return;
    if (junctions && junctions->nominal(slot, link) == 0.0) return;
    const Shift &shift = map.cell(slot)->contacts[link.first].shift;
    const Vec3 apart = shifted(places[link.partner], shift, engine.plan.period) - places[slot];
    for (const int end : {slot, link.partner}) fits[end].add(apart.unit(), delay / apart.norm());
  });
  map.reverse(fits, [](ArrivalFit &sum, const ArrivalFit &part) { sum.merge(part); });

  std::vector<double> rows(Offset(map.slots()) * VELOCITY_COLUMNS, 0.0);
  map.for_each_cell([&](int slot, const Cell &cell) {
    const Vec3 gradient = fits[slot].gradient();
    // Cells that fire together, to within rounding, carry no wave.
    if (!(gradient.norm() * cell.rest_shape.length() > 1e-6 * engine.plan.dt)) return;
    double *row = &rows[Offset(slot) * VELOCITY_COLUMNS];
    row[0] = 1.0 / gradient.norm();
    (gradient * square(row[0])).copy_to(row + 1);
  });
  map.forward(rows, VELOCITY_COLUMNS);
  return rows;
}

}    // namespace Cardiac
