// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/packing.h"

#include "tissue/space.h"

#include <random>

namespace Cardiac {
namespace {

// Of the two senses of a line, the one that points from a low corner into the box.
Vec3 inward(const Vec3 &line)
{
  return line.x + line.y + line.z < 0.0 ? line * -1.0 : line;
}

}    // namespace

Vec3 direction(double degrees, double elevation)
{
  if (elevation != 0.0) {
    const Vec3 tilt = direction(elevation);
    return direction(degrees) * tilt.x + Vec3{0.0, 0.0, tilt.y};
  }
  const double radians = std::fmod(degrees, 360.0) * PI / 180.0;
  const Vec3 unit{std::cos(radians), std::sin(radians), 0.0};
  if (std::fmod(degrees, 90.0) != 0.0) return unit;
  return {std::round(unit.x) + 0.0, std::round(unit.y) + 0.0, 0.0};    // adding 0 turns -0 into 0
}

Packing::Packing(Kind kind, std::uint64_t seed, const Clump &shape, const Vec3 &fiber,
                 const Bounds &bounds) :
    kind(kind),
    seed(seed), shape(shape), bounds(bounds), along(inward(fiber)),
    across(inward(level_side(fiber) * -1.0)), up(inward(along.cross(across))),
    column_pitch(2.0 * shape.radius)
{
  // Nested discs sit in the hollows of the next column, and touch both sides of them.
  if (kind == NESTED) column_pitch = sqrt(square(column_pitch) - square(stagger(1)));
}

// How far a column is moved along the fibre.
double Packing::stagger(std::int64_t column, std::int64_t layer) const
{
  if (kind == RANDOM) {
    // Both generators are fixed by the C++ standard, so every platform makes the same tissue.
    std::seed_seq mixed{seed, static_cast<std::uint64_t>(column + layer * 1000003)};
    return shape.length() * std::ldexp(static_cast<double>(std::mt19937(mixed)()), -32);
  }
  if (kind == ALIGNED || (column + layer) % 2 == 0) return 0.0;
  return kind == BRICK || shape.discs == 1 ? 0.5 * shape.length() : 0.5 * shape.spacing;
}

// The lattice indices along an axis that can fall within the bounds.
Packing::Span Packing::span(const Vec3 &axis, double pitch) const
{
  const Vec3 size = bounds.high - bounds.low;
  double least = 0.0, most = 0.0;
  for (int i = 0; i < 3; ++i) (axis[i] < 0.0 ? least : most) += size[i] * axis[i];
  return {std::floor(least / pitch) - 2.0, std::ceil(most / pitch)};
}

Packing::Span Packing::layers() const
{
  return shape.solid ? span(up, column_pitch) : Span{0.0, 0.0};
}

double Packing::candidates() const
{
  const Span columns = span(across, column_pitch), rows = span(along, shape.length());
  return (columns.last - columns.first + 1.0) * (rows.last - rows.first + 1.0) *
         (layers().last - layers().first + 1.0);
}

void Packing::for_each_site(const Visit &visit) const
{
  for (auto layer = std::llround(layers().first); layer <= std::llround(layers().last); ++layer)
    for_each_in_layer(layer, visit);
}

void Packing::for_each_in_layer(std::int64_t layer, const Visit &visit) const
{
  const Span columns = span(across, column_pitch), rows = span(along, shape.length());
  const double height =
      shape.solid ? shape.radius + static_cast<double>(layer) * column_pitch : 0.0;
  const Vec3 corner = bounds.low + up * height;
  const Vec3 nudge = Vec3{-1.0, -1.0, shape.solid ? -1.0 : 0.0} * (1e-8 * shape.length());
  for (auto column = std::llround(columns.first); column <= std::llround(columns.last); ++column) {
    const Vec3 foot = corner + across * (shape.radius + static_cast<double>(column) * column_pitch);
    const double offset = 0.5 * shape.length() + stagger(column, layer);
    for (auto row = std::llround(rows.first); row <= std::llround(rows.last); ++row) {
      const Vec3 site = foot + along * (offset + static_cast<double>(row) * shape.length());
      if (bounds.near(site + nudge, 0.0)) visit(site, site + nudge);
    }
  }
}

}    // namespace Cardiac
