// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/measures/wave_velocity.h"

#include "engine/electrics/junctions.h"
#include "tissue/mesh_place.h"
#include "tissue/origin.h"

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

  // On a curved wall, the slight offsets along its normal would make noise into a steep slope. The
  // normal is the direction that the neighbours span least.
  void flatten()
  {
    const std::array<Vec3, 3> &m = normal_matrix;
    const std::array<Vec3, 3> adjugate{m[1].cross(m[2]), m[2].cross(m[0]), m[0].cross(m[1])};
    Vec3 up = *std::max_element(adjugate.begin(), adjugate.end(),
                                [](auto &a, auto &b) { return a.norm() < b.norm(); });
    if (up.norm() < 1e-12) return;
    for (int round = 0; round < 4; ++round)
      up = Vec3{adjugate[0].dot(up), adjugate[1].dot(up), adjugate[2].dot(up)}.unit();
    const Vec3 image{m[0].dot(up), m[1].dot(up), m[2].dot(up)};
    for (int i = 0; i < 3; ++i) normal_matrix[i] = untwisted<3, double>(m[i] - image * up[i], up);
    moments = untwisted<3, double>(moments, up);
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
  std::vector<std::pair<int, int>> pairs;
  engine.links.for_each([&](int row, int slot, const Link &link) {
    const double delay = times[link.partner] - times[slot];
    if (!(abs(delay) <= window) || !engine.links.is_intact(row, slot)) return;
    if (junctions && !junctions->is_in_tissue(row, slot, link)) return;
    const Shift &shift = map.cell(slot)->contacts[link.first].shift;
    const Vec3 apart = shifted(places[link.partner], shift, engine.plan.period) - places[slot];
    // On a mesh, cells may lie close by chance, and such pairs must not count for more.
    const bool of_mesh = MeshPlace::is_kept(*map.cell(slot));
    const double length = of_mesh ? 2.0 * map.cell(slot)->rest_shape.radius : apart.norm();
    for (const int end : {slot, link.partner})
      fits[end].add(apart * (1.0 / length), delay / length);
    if (of_mesh) pairs.emplace_back(slot, link.partner);
  });
  const auto merge = [](ArrivalFit &sum, const ArrivalFit &part) { sum.merge(part); };
  map.reverse(fits, merge);

  // Their arrival times are uneven, so each also takes in its neighbours' links.
  map.forward(fits);
  std::vector<ArrivalFit> beside(map.slots());
  for (const auto &[a, b] : pairs) {
    beside[a].merge(fits[b]);
    beside[b].merge(fits[a]);
  }
  map.reverse(beside, merge);

  std::vector<double> rows(Offset(map.slots()) * VELOCITY_COLUMNS, 0.0);
  map.for_each_cell([&](int slot, const Cell &cell) {
    fits[slot].merge(beside[slot]);
    if (cell.rest_shape.solid && Origin::of(cell).wall > 0.0) fits[slot].flatten();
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
