// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/patches.h"

#include "tissue/disc_bins.h"

#include <algorithm>

namespace Cardiac {
namespace {

constexpr double WIDEST_SEAM = 6.5;    // between the centres of discs, in radii

class SeamCloser {
 public:
  SeamCloser(const Body &model, const Medium &medium, const Bounds &patch, const Packed &beyond) :
      model(model), medium(medium), patch(patch), radius(model.shape.radius),
      others(WIDEST_SEAM * radius, model.shape.solid), all(radius, model.shape.solid)
  {
    note(beyond, others);
    note(beyond, all);
  }

  void avoid(const Packed &own) { note(own, all); }

  void join(const Body &cell, const int *elements, double widest)
  {
    double least = HUGE_VAL;
    int from = -1, to = -1;
    for (int disc = 0; disc < cell.shape.discs; ++disc) {
      const Vec3 centre = cell.disc_position(disc);
      if (faces_near(centre, WIDEST_SEAM) == 0) continue;
      others.for_each_near(centre, [&](int n) {
        const DiscBins::Disc &other = others.discs[n];
        const double distance = (other.centre - centre).norm();
        if (distance < least && medium.joins(elements[disc], other.element, other.centre))
          std::tie(least, from, to) = std::tie(distance, disc, n);
      });
    }
    if (from < 0 || least <= widest * radius * (1.0 + 1e-9)) return;
    const Vec3 start = cell.disc_position(from), way = others.discs[to].centre - start;
    const int gaps = static_cast<int>(std::ceil(least / (widest * radius)));
    for (int n = 1; n < gaps; ++n) add(start + way * (1.0 * n / gaps), elements[from]);
  }

  Packed added;

 private:
  int faces_near(const Vec3 &point, double radii) const
  {
    int count = 0;
    for (int i = 0; i < 3; ++i)
      count += min(point[i] - patch.low[i], patch.high[i] - point[i]) < radii * radius ? 1 : 0;
    return count;
  }

  void note(const Packed &cells, DiscBins &bins) const
  {
    cells.for_each([&](std::size_t /*n*/, const Body &cell, const int *elements) {
      for (int disc = 0; disc < cell.shape.discs; ++disc)
        if (faces_near(cell.disc_position(disc), WIDEST_SEAM + 1.0) > 0)
          bins.add(cell.disc_position(disc), elements[disc]);
    });
  }

  // Not at a corner, where a third patch may put one too. It has the full mass, so that it does not
  // shorten the stable step.
  void add(const Vec3 &point, int element)
  {
    const auto site = medium.reached(element, point);
    const auto in_the_way = [&](int n) {
      return medium.joins(site->element, all.discs[n].element, all.discs[n].centre);
    };
    if (!site || faces_near(point, 3.0) > 1 || all.any_near(point, in_the_way)) return;
    Body cell = model;
    cell.shape = {1, radius, 0.0, model.shape.solid};
    cell.position = point;
    cell.point_along(site->fiber);
    if (const Vec3 side = site->up.cross(site->fiber); side.norm() > 0.1) cell.side = side.unit();
    added.add(cell, &site->element);
    all.add(point, site->element);
  }

  const Body &model;
  const Medium &medium;
  const Bounds patch;
  const double radius;
  DiscBins others, all;
};

}    // namespace

// The cuts are a little off the middle, as a flat wall may lie just there.
PatchGrid::PatchGrid(const Bounds &extent, const Clump &shape, bool thick, double cells)
{
  constexpr double OFFSET = 0.0137;
  const double room = cells * shape.length() * 2.0 * shape.radius;
  const double side = thick ? std::cbrt(room * 2.0 * shape.radius) : sqrt(room);
  for (int i = 0; i < 3; ++i) {
    parts[i] = max(std::round((extent.high[i] - extent.low[i]) / side), 1.0);
    width[i] = parts[i] > 1.0 ? (extent.high[i] - extent.low[i]) / parts[i] : side;
    corner[i] = extent.low[i] + OFFSET * width[i];
  }
}

Bounds PatchGrid::patch(std::int64_t index) const
{
  Bounds box = Bounds::everywhere();
  for (int i = 0; i < 3; ++i) {
    const auto count = static_cast<std::int64_t>(parts[i]);
    const auto at = static_cast<double>(index % count);
    index /= count;
    if (at > 0.0) box.low[i] = corner[i] + at * width[i];
    if (at + 1.0 < parts[i]) box.high[i] = corner[i] + (at + 1.0) * width[i];
  }
  return box;
}

std::vector<std::int64_t> PatchGrid::indices_in(const Bounds &box) const
{
  const auto at = [&](const Vec3 &point, int i) {
    return static_cast<std::int64_t>(
        std::clamp((point[i] - corner[i]) / width[i], 0.0, parts[i] - 1.0));
  };
  std::vector<std::int64_t> indices;
  for (auto z = at(box.low, 2); z <= at(box.high, 2); ++z)
    for (auto y = at(box.low, 1); y <= at(box.high, 1); ++y)
      for (auto x = at(box.low, 0); x <= at(box.high, 0); ++x)
        indices.push_back(x + std::llround(parts.x) * (y + std::llround(parts.y) * z));
  return indices;
}

void close_seams(const Body &model, const Medium &medium, const Bounds &patch, const Packed &beyond,
                 double widest, Packed &own)
{
  SeamCloser closer(model, medium, patch, beyond);
  closer.avoid(own);
  own.for_each([&](std::size_t /*n*/, const Body &cell, const int *elements) {
    closer.join(cell, elements, widest);
  });
  closer.added.for_each(
      [&](std::size_t /*n*/, const Body &cell, const int *elements) { own.add(cell, elements); });
}

}    // namespace Cardiac
