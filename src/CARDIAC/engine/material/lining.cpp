// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/material/lining.h"

#include "engine/column_kernels.h"

namespace Cardiac {
namespace {

std::vector<LiningCorner> corners_of(const CellMap &map, FixKey key)
{
  std::vector<LiningCorner> corners(map.own_slots());
  map.ranks.together([&] {
    map.for_each_cell([&](int slot, const Cell &cell) {
      corners[slot] = LiningCorner::of(cell, key).value_or(LiningCorner());
    });
  });
  return corners;
}

std::vector<Neighbours> others_of(const std::vector<LiningCorner> &corners)
{
  std::vector<Neighbours> lists(corners.size());
  for (std::size_t slot = 0; slot < corners.size(); ++slot) {
    for (const auto &pair : corners[slot].fan)
      for (const CellId id : pair) lists[slot].push_back({id, {}});
    for (const auto &edge : corners[slot].rim) lists[slot].push_back({edge.other, {}});
  }
  return lists;
}

std::vector<int> fan_sizes(const std::vector<LiningCorner> &corners)
{
  std::vector<int> sizes;
  sizes.reserve(corners.size());
  for (const LiningCorner &corner : corners) sizes.push_back(static_cast<int>(corner.fan.size()));
  return sizes;
}

}    // namespace

Lining::Lining(Context &context, const Plan::Cavity &cavity, Stencils &stencils) :
    Lining(context, cavity, stencils, corners_of(context.map, cavity.key))
{
}

Lining::Lining(Context &context, const Plan::Cavity &cavity, Stencils &stencils,
               const Corners &kept) :
    cavity(cavity),
    context(context), rest(stencils.rest), map(map_with(context.map, others_of(kept))),
    halo(context.backend, map, {}), fans(context.backend, fan_sizes(kept), 2),
    offset(context.backend, "cardiac:corner_offsets", 3, map.own_slots()),
    areas(context.backend, "cardiac:corner_areas", 4, map.own_slots()),
    corners(context.backend, "cardiac:corners", Offset(map.slots()) * CORNER_ROW),
    rim_ends(context.backend, "cardiac:rim"), rim_slots(context.backend, "cardiac:rim"),
    first_rims(context.backend, "cardiac:rim"), next_rims(context.backend, "cardiac:rim"),
    rim_corners(context.backend, "cardiac:rim"), rim_areas(context.backend, "cardiac:rim")
{
  std::array<double, 2> whole{0.0, -HUGE_VAL};
  map.ranks.together([&] {
    for (int slot = 0; slot < map.own_slots(); ++slot) {
      if (kept[slot].signature < 0.0) continue;
      lay_out(slot, kept[slot], stencils.unloaded_from(slot));
      whole = {max(whole[0], kept[slot].holes), kept[slot].missing_volume};
    }
  });
  map.ranks.reduce(whole.data(), 2, MPI_MAX);
  if (whole[1] == -HUGE_VAL) throw Failure("the lining of fix ", cavity.id, " has lost its cells");
  holes = static_cast<int>(whole[0]);
  missing_volume = whole[1];
  rim_corners.write().resize(rim_ends.size() * CORNER_ROW);
  rim_areas.write().resize(rim.size() * 3);
}

int Lining::slot_of(CellId id) const
{
  const int slot = map.find(id);
  if (slot < 0)
    throw Failure("the lining of fix ", cavity.id, " has lost cell ", id,
                  ", which requires run with pre yes");
  return slot;
}

void Lining::lay_out(int slot, const LiningCorner &corner, const Matrix &unloaded_from)
{
  for (int i = 0; i < 3; ++i) offset.write()[i][slot] = (unloaded_from * corner.offset)[i];
  for (int n = 0; n < static_cast<int>(corner.fan.size()); ++n)
    for (int end = 0; end < 2; ++end) fans.set_other(slot, n, end, slot_of(corner.fan[n][end]));
  if (!corner.rim.empty()) first_rims.write().push_back(static_cast<int>(rim.size()));
  for (const LiningCorner::RimEdge &edge : corner.rim) {
    rim.push_back(edge);
    rim_slots.write().push_back(slot);
    next_rims.write().push_back(&edge == &corner.rim.back() ? -1 : static_cast<int>(rim.size()));
    rim_ends.write().push_back(edge.starts ? slot : slot_of(edge.other));
    rim_ends.write().push_back(edge.starts ? slot_of(edge.other) : slot);
  }
}

double Lining::measure(const double *shape)
{
  Backend &backend = context.backend;
  backend.launch(PlaceCorners{rest.in(), offset.in(), shape, corners.out()}, map.own_slots());
  halo.forward(corners, CORNER_ROW);
  backend.launch(CornerAreas{fans.view(nullptr), corners.in(), areas.out()}, map.own_slots());
  if (!cavity.capped) return 0.0;
  return missing_volume +
         add_caps(backend.sum(areas.in()[3], context.members(~0), map.own_slots()));
}

// A cap's middle is the mean of its rim's corners, which therefore share its area too.
double Lining::add_caps(double open_volume)
{
  constexpr int EACH = 7;    // for a hole: the sum of its corners, its area vector, their number
  context.backend.launch(CopyRows{corners.in(), rim_ends.in(), rim_corners.out(), CORNER_ROW},
                         static_cast<int>(rim_ends.size()));
  const double *ends = rim_corners.read().data();
  const auto end = [&](std::size_t n, int which) {
    return Vec3::of(ends + (2 * n + which) * CORNER_ROW);
  };
  std::vector<double> sums(Offset(EACH) * holes + 1, 0.0);
  sums.back() = open_volume;
  for (std::size_t n = 0; n < rim.size(); ++n) {
    if (!rim[n].starts) continue;
    double *sum = &sums[Offset(EACH) * rim[n].hole];
    (Vec3::of(sum) + end(n, 0)).copy_to(sum);
    (Vec3::of(sum + 3) + end(n, 1).cross(end(n, 0)) * 0.5).copy_to(sum + 3);
    sum[6] += 1.0;
  }
  map.ranks.reduce(sums.data(), static_cast<int>(sums.size()), MPI_SUM);
  for (std::size_t n = 0; n < rim.size(); ++n) {
    const double *sum = &sums[Offset(EACH) * rim[n].hole];
    const Vec3 middle = Vec3::of(sum) * (1.0 / sum[6]);
    const Vec3 area = (end(n, 1) - middle).cross(end(n, 0) - middle) * (1.0 / 6.0);
    (area + Vec3::of(sum + 3) * (rim[n].starts ? 1.0 / (3.0 * sum[6]) : 0.0))
        .copy_to(&rim_areas.write()[3 * n]);
  }
  context.backend.launch(
      AddRows{rim_areas.in(), areas.out(), rim_slots.in(), next_rims.in(), first_rims.in(), 3},
      static_cast<int>(first_rims.size()));
  double volume = sums.back();
  for (const double *sum = sums.data(); sum != &sums.back(); sum += EACH)
    volume += Vec3::of(sum).dot(Vec3::of(sum + 3)) / (3.0 * sum[6]);
  return volume;
}

double Lining::ease()
{
  const Reading area = areas.read();
  double sum = 0.0;
  map.for_each_cell([&](int slot, const Cell &cell) {
    sum += square(vector_in<double>(area, 0, slot).norm()) / cell.body.mass;
  });
  return map.ranks.sum(sum);
}

}    // namespace Cardiac
