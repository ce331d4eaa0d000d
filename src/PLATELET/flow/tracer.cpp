// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/tracer.h"

#include "flow/walls.h"

#include <optional>

namespace Platelet {
namespace {

// Two close points of a path, on either side of the fluid's boundary.
struct Crossing {
  Spot inside, outside;
  Place place;    // of the first
};

struct Barrier {
  Point<double> normal;    // outward, of unit length
  bool open;
};

void narrow(const Flow &flow, Crossing &crossing)
{
  for (int halving = 0; halving < 24; ++halving) {
    const Spot middle{0.5 * (crossing.inside.x + crossing.outside.x),
                      0.5 * (crossing.inside.y + crossing.outside.y)};
    if (const Place place = flow.find(middle, crossing.place.cell))
      crossing = {middle, crossing.outside, place};
    else
      crossing.outside = middle;
  }
}

// At a corner of a cell, the boundary may be a side of another. Of several, an outlet wins.
std::optional<Barrier> mesh_barrier(const Flow &flow, const Spot &outside)
{
  std::optional<Barrier> barrier;
  for (const Place &place : flow.mesh.around(outside)) {
    const auto beyond = flow.mesh.frames[place.cell].beyond_sides(place.local.at);
    for (Side side{place.cell, 0}; side.number < flow.mesh.sides(place.cell); ++side.number) {
      if (beyond[side.number] <= Place::TOLERANCE || !flow.is_boundary(side, 0.5)) continue;
      barrier = {flow.mesh.normal_near(side, place.local), role_of(flow, side) == Role::OUTLET};
      if (barrier->open) return barrier;
    }
  }
  return barrier;
}

// A side of the mesh or, where the mesh goes on, a face of the box.
Barrier barrier_at(const Flow &flow, const Crossing &crossing)
{
  const Spot outside = flow.wrapped(crossing.outside);
  if (const auto barrier = mesh_barrier(flow, outside)) return *barrier;
  if (flow.across_x.holds(outside.x) && flow.across_y.holds(outside.y))
    return {flow.mesh.normal_near(flow.mesh.nearest_side(crossing.place), crossing.place.local),
            false};
  const Face face = flow.across_x.holds(outside.x) ? (outside.y < flow.across_y.low ? YLO : YHI)
                                                   : (outside.x < flow.across_x.low ? XLO : XHI);
  return {OUTWARD[face], role_of(flow, face, crossing.place) == Role::OUTLET};
}

// Follows a path that ends outside the fluid: out of an outlet, or along a wall.
Arrival meet_boundary(const Flow &flow, Crossing crossing, double phi)
{
  // A slide leaves a concave wall at once, so the second and third lean away from it.
  for (const double lean : {1e-6, 1e-2, 1e-1}) {
    const Spot goal = crossing.outside;
    narrow(flow, crossing);
    const auto [normal, open] = barrier_at(flow, crossing);
    const Spot &at = crossing.inside;
    if (open) return {Fate::LEAVES, {at.x, at.y, phi}, crossing.place.cell};

    const double slide = (goal.y - at.y) * normal.x - (goal.x - at.x) * normal.y;
    const double lift = lean * abs(slide);
    crossing.outside = {at.x - slide * normal.y - lift * normal.x,
                        at.y + slide * normal.x - lift * normal.y};
    if (const Place place = flow.find(crossing.outside, crossing.place.cell))
      return {Fate::STAYS, {crossing.outside.x, crossing.outside.y, phi}, place.cell};
  }
  return {Fate::STAYS, {crossing.inside.x, crossing.inside.y, phi}, crossing.place.cell};
}

}    // namespace

Arrival trace(const Flow &flow, const LoadedBody<double> &body, const Pose<double> &start, int hint,
              double step)
{
  const Place first = flow.find({start.x, start.y}, hint);
  if (!first) return {Fate::OUTSIDE, start, hint};
  const Heading<double> heading = heading_of(start.phi);
  Pose<double> rate = body.rate(flow.ambient(first), heading);

  const Pose<double> middle = start.advanced(rate, 0.5 * step);
  const Place second = flow.find({middle.x, middle.y}, first.cell);
  if (second) rate = body.rate(flow.ambient(second), heading.turned(0.5 * step * rate.phi));
  const Pose<double> end = start.advanced(rate, step);
  if (!std::isfinite(end.x + end.y + end.phi)) return {Fate::OUTSIDE, start, hint};

  const Place last = flow.find({end.x, end.y}, second ? second.cell : first.cell);
  if (last && second) return {Fate::STAYS, end, last.cell};
  const Pose<double> &outside = last ? middle : end;
  return meet_boundary(flow, {{start.x, start.y}, {outside.x, outside.y}, first}, end.phi);
}

}    // namespace Platelet
