// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/measures/tissue_shape.h"

#include "tissue/outline.h"
#include "tissue/star_hull.h"

#include <algorithm>

namespace Cardiac {
namespace {

constexpr double ROUNDING = 1e-6;    // of a radius

template <class Markers> std::vector<Vec3> positions(const Markers &markers)
{
  std::vector<Vec3> points;
  points.reserve(markers.size());
  for (const auto &marker : markers) points.push_back(marker.position);
  return points;
}

// How far a cell at rest reaches from its middle along a line.
template <class Marker> double half_extent(const Marker &cell, const Vec3 &line)
{
  const double r = cell.shape.radius;
  return r + (0.5 * cell.shape.length() - r) * abs(cell.axis.dot(line));
}

}    // namespace

TissueShape::TissueShape(const Communicator &ranks, const std::vector<Cell> &cells, int group,
                         bool solid) :
    ranks(ranks),
    group(group), solid(solid)
{
  std::vector<Marker> own;
  for (int i = 0; i < static_cast<int>(cells.size()); ++i)
    if (const Cell &cell = cells[i]; cell.groups & group)
      own.push_back(
          {cell.rest_position, cell.rest_axis, cell.rest_shape, cell.id, ranks.rank(), i});
  fiber = mean_fiber(own);
  boundary = solid ? hull(own) : outline(ranks.gather(outline(own)));
  tips = ends(own, fiber);
  sides = ends(own, level_side(fiber));
}

// Averaged at twice the angle, because a fibre has no sense.
Vec3 TissueShape::mean_fiber(const std::vector<Marker> &own) const
{
  double doubled[4] = {};    // then the squares of the level and of the upright parts
  for (const auto &cell : own) {
    doubled[0] += square(cell.axis.x) - square(cell.axis.y);
    doubled[1] += 2.0 * cell.axis.x * cell.axis.y;
    doubled[2] += 1.0 - square(cell.axis.z);
    doubled[3] += square(cell.axis.z);
  }
  ranks.reduce(doubled, 4, MPI_SUM);
  if (doubled[3] > doubled[2]) return {0.0, 0.0, 1.0};
  for (double &sum : doubled)
    if (abs(sum) < ROUNDING) sum = 0.0;    // its sign would choose between two senses
  const double angle = 0.5 * std::atan2(doubled[1], doubled[0]);
  return {std::cos(angle), std::sin(angle), 0.0};
}

std::vector<TissueShape::Marker> TissueShape::outline(const std::vector<Marker> &own) const
{
  if (own.empty()) return {};
  std::vector<int> indices = outline_of(positions(own), ROUNDING * own[0].shape.radius);
  std::vector<Marker> markers;
  std::vector<bool> listed(own.size(), false);    // a single row is passed there and back
  for (const int i : indices)
    if (!listed[i]) {
      listed[i] = true;
      markers.push_back(own[i]);
    }
  return markers;
}

// For each of StarHull's rays, the cell at which it leaves the group.
std::vector<TissueShape::Marker> TissueShape::hull(const std::vector<Marker> &own) const
{
  Bounds mine;
  for (const auto &cell : own) mine.add(cell.position);
  const Bounds bounds = united(ranks.gather(std::vector<Bounds>{mine}));
  if (bounds.low.x > bounds.high.x) return {};
  const StarHull rays(bounds);
  const auto best_of = [&](auto first, auto last, int ray) {
    return *std::max_element(first, last, [&](const Marker &a, const Marker &b) {
      return std::pair(rays.score(ray, a.position), a.id) <
             std::pair(rays.score(ray, b.position), b.id);
    });
  };
  std::vector<Marker> best;
  for (int ray = 0; ray < StarHull::RAYS && !own.empty(); ++ray)
    best.push_back(best_of(own.begin(), own.end(), ray));
  const std::vector<Marker> all = ranks.gather(best);
  best.clear();
  for (int ray = 0; ray < StarHull::RAYS; ++ray)
    best.push_back(best_of(all.begin(), all.end(), ray));
  return best;
}

double TissueShape::content(const std::vector<Marker> &markers) const
{
  return solid ? StarHull::volume(positions(markers)) : polygon_area(positions(markers));
}

// The first and the last of the cells that the group's midline along `line` passes through.
std::vector<TissueShape::Marker> TissueShape::ends(const std::vector<Marker> &own,
                                                   const Vec3 &line) const
{
  const std::array<Vec3, 2> normals{level_side(line) * -1.0, line.cross(level_side(line))};
  std::array<double, 2> middles{};
  for (int n = 0; n < 2; ++n) {
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (const auto &cell : own) {
      low = min(low, cell.position.dot(normals[n]));
      high = max(high, cell.position.dot(normals[n]));
    }
    middles[n] = 0.5 * (ranks.least(low) + ranks.most(high));
  }
  // A line along the border between two rows belongs to one of them.
  const auto miss = [&](const Marker &cell) {
    double sum = 0.0;
    for (int n = 0; n < 2; ++n) {
      const double off =
          cell.position.dot(normals[n]) - middles[n] + 100.0 * ROUNDING * cell.shape.radius;
      sum += max(abs(off) - half_extent(cell, normals[n]), 0.0);
    }
    return sum;
  };
  double nearest = HUGE_VAL;
  for (const auto &cell : own) nearest = min(nearest, miss(cell));
  nearest = ranks.least(nearest);

  std::vector<Marker> crossed;
  std::copy_if(own.begin(), own.end(), std::back_inserter(crossed), [&](const Marker &cell) {
    return miss(cell) <= nearest + ROUNDING * cell.shape.radius;
  });
  crossed = ranks.gather(crossed);
  if (crossed.empty()) return {};
  const auto [first, last] =
      std::minmax_element(crossed.begin(), crossed.end(), [&](auto &a, auto &b) {
        return std::pair(a.position.dot(line), a.id) < std::pair(b.position.dot(line), b.id);
      });
  return {*first, *last};
}

std::vector<TissueShape::Marker> TissueShape::as_now(std::vector<Marker> markers,
                                                     const std::vector<Cell> &cells) const
{
  std::vector<double> rows(5 * markers.size(), 0.0);
  for (std::size_t i = 0; i < markers.size(); ++i) {
    if (markers[i].rank != ranks.rank()) continue;
    const Body &body = cells[markers[i].index].body;
    body.position.copy_to(&rows[5 * i]);
    rows[5 * i + 3] = body.shape.radius;
    rows[5 * i + 4] = body.shape.spacing;
  }
  ranks.reduce(rows.data(), static_cast<int>(rows.size()), MPI_SUM);
  for (std::size_t i = 0; i < markers.size(); ++i) {
    markers[i].position = Vec3::of(&rows[5 * i]);
    markers[i].shape = {markers[i].shape.discs, rows[5 * i + 3], rows[5 * i + 4], solid};
  }
  return markers;
}

std::array<double, 3> TissueShape::measure(const std::vector<Cell> &cells) const
{
  if (tips.empty()) return {};
  const auto span_ratio = [&](const std::vector<Marker> &rest, const Vec3 &line) {
    const auto span = [&](const std::vector<Marker> &two) {
      return (two[1].position - two[0].position).norm() + half_extent(two[0], line) +
             half_extent(two[1], line);
    };
    return span(as_now(rest, cells)) / span(rest);
  };
  double areas[2] = {content(as_now(boundary, cells)), content(boundary)};
  // One row of cells, or one layer of solid ones, encloses nothing; its cells' own content stands
  // in.
  if (areas[1] < 0.01 * tips[0].shape.content()) {
    areas[0] = areas[1] = 0.0;
    for (const auto &cell : cells) {
      if (!(cell.groups & group)) continue;
      areas[0] += cell.body.shape.content();
      areas[1] += cell.rest_shape.content();
    }
    ranks.reduce(areas, 2, MPI_SUM);
  }
  return {areas[0] / areas[1], span_ratio(tips, fiber), span_ratio(sides, level_side(fiber))};
}

}    // namespace Cardiac
