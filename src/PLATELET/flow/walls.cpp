// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/walls.h"

#include <algorithm>
#include <optional>

namespace Platelet {
namespace {

constexpr double RESIDUE = 1e-6;    // of the top speed: what a solver leaves on a wall
constexpr double SLIP = 1e-2;       // of the speed along a wall: what seems to pass through it

double top_speed(const Flow &flow)
{
  return max(flow.instant.before->top_speed, flow.instant.after->top_speed);
}

double distance(const Spot &a, const Spot &b)
{
  return std::hypot(a.x - b.x, a.y - b.y);
}

Point<double> unit_normal(const Mesh &mesh, const Side &side, double fraction)
{
  const Point<double> normal = mesh.on_side(side, fraction).normal;
  const double length = std::hypot(normal.x, normal.y);
  return {normal.x / length, normal.y / length};
}

// Fluid near a wall heads for it at any angle, though slowly, so a rough boundary needs wider
// margins, and most of all round a hole.
Role by_velocity(const Flow &flow, const Passage &passage, bool outermost)
{
  const double of_speed = flow.mesh.rough ? 0.5 : SLIP;
  const double of_top = flow.mesh.rough && !outermost ? 0.2 : RESIDUE;
  if (abs(passage.flux) <= of_speed * passage.gross + of_top * top_speed(flow) * passage.length)
    return Role::WALL;
  return passage.flux > 0.0 ? Role::OUTLET : Role::INLET;
}

Role by_velocity(const Flow &flow, const Side &side)
{
  return by_velocity(flow, flow.passage(side), face_of(flow.mesh, side) != FACES);
}

Role by_name(const Flow &flow, Face face, const Spot &at, const Passage &passage)
{
  const NamedOpenings &named = *flow.named;
  if (!(face != FACES && named.faces[face]) && !(named.region && named.region(at)))
    return Role::WALL;
  return passage.flux < -RESIDUE * top_speed(flow) * passage.length ? Role::INLET : Role::OUTLET;
}

// The side with which the boundary goes on from an end, 0 or 1, of this one.
std::optional<Side> next_side(const Flow &flow, const Side &side, double end)
{
  const Mesh &mesh = flow.mesh;
  const Spot joint = mesh.on_side(side, end).position;
  const double near = Mesh::CRACK * distance(joint, mesh.on_side(side, 1.0 - end).position);
  for (const Place &place : mesh.around(joint))
    for (Side other{place.cell, 0}; other.number < mesh.sides(place.cell); ++other.number) {
      const bool joins = std::min(distance(joint, mesh.on_side(other, 0.0).position),
                                  distance(joint, mesh.on_side(other, 1.0).position)) <= near;
      const bool same =
          distance(mesh.on_side(side, 0.5).position, mesh.on_side(other, 0.5).position) <= near;
      if (joins && !same && flow.is_boundary(other, 0.5)) return other;
    }
  return {};
}

// Where a sliding wall meets another, their common node has the speed of the slide, which then
// seems to pass through the other's last side. That side carries nothing at its far end, where its
// wall goes straight on. An opening one side wide has a corner there, or more flux.
bool ends_at_sliding_wall(const Flow &flow, const Side &side, double end)
{
  const Field<double> velocity = flow.velocity(side.cell);
  const auto through = [&](double fraction) {
    const Point<double> u = velocity.at(flow.mesh.on_side(side, fraction).local).value;
    const Point<double> normal = unit_normal(flow.mesh, side, fraction);
    return abs(u.x * normal.x + u.y * normal.y);
  };
  if (through(1.0 - end) > SLIP * through(end) || through(0.5) > (0.5 + SLIP) * through(end))
    return false;
  const auto lid = next_side(flow, side, end), rest = next_side(flow, side, 1.0 - end);
  if (!lid || !rest || by_velocity(flow, *lid) != Role::WALL ||
      by_velocity(flow, *rest) != Role::WALL)
    return false;
  const Point<double> a = unit_normal(flow.mesh, side, 0.5), b = unit_normal(flow.mesh, *rest, 0.5);
  return a.x * b.x + a.y * b.y > M_SQRT1_2;
}

// With cell data, the flux through an opening is that of the next line of points inward. Towards a
// wall it dies away.
bool dies_away(const Flow &flow, const Side &side)
{
  constexpr double KEPT_BY_AN_OPENING = 0.8;
  const Field<double> velocity = flow.velocity(side.cell);
  const Point<double> normal = unit_normal(flow.mesh, side, 0.5);
  const auto through = [&](double depth) {
    const Point<double> u = velocity.at(flow.mesh.on_side(side, 0.5, -depth).local).value;
    return abs(u.x * normal.x + u.y * normal.y);
  };
  return through(0.0) < KEPT_BY_AN_OPENING * through(1.0);
}

// Pieces of a flow may overlap without saying so.
bool is_repeated(const Mesh &mesh, const Side &side)
{
  const auto places = mesh.around(mesh.on_side(side, 0.5, -10.0 * Mesh::CRACK).position);
  return std::any_of(places.begin(), places.end(),
                     [&](const Place &place) { return place.cell < side.cell && place.inside(); });
}

}    // namespace

std::vector<Side> boundary_of(const Flow &flow, int begin, int end)
{
  std::vector<Side> boundary;
  for (int cell = begin; cell < end; ++cell)
    for (Side side{cell, 0}; side.number < flow.mesh.sides(cell); ++side.number)
      if (flow.is_boundary(side, 0.5) && !is_repeated(flow.mesh, side)) boundary.push_back(side);
  return boundary;
}

Face face_of(const Mesh &mesh, const Side &side)
{
  const Spot at = mesh.on_side(side, 0.5).position;
  const Bounds &all = mesh.bounds();
  const double gaps[] = {at.x - all.low.x, all.high.x - at.x, at.y - all.low.y, all.high.y - at.y};
  const double *least = std::min_element(std::begin(gaps), std::end(gaps));
  return *least < 1e-6 * all.extent() ? static_cast<Face>(least - gaps) : FACES;
}

Role role_of(const Flow &flow, const Side &side)
{
  if (flow.named)
    return by_name(flow, face_of(flow.mesh, side), flow.mesh.on_side(side, 0.5).position,
                   flow.passage(side));
  const Role role = by_velocity(flow, side);
  if (role == Role::WALL || (flow.mesh.rough && dies_away(flow, side)) ||
      ends_at_sliding_wall(flow, side, 0.0) || ends_at_sliding_wall(flow, side, 1.0))
    return Role::WALL;
  return role;
}

Role role_of(const Flow &flow, Face face, const Place &place)
{
  // Rounding may have put the mesh's own boundary just beyond the box.
  const auto beyond = flow.mesh.frames[place.cell].beyond_sides(place.local.at);
  for (Side side{place.cell, 0}; side.number < flow.mesh.sides(place.cell); ++side.number) {
    const Point<double> normal = unit_normal(flow.mesh, side, 0.5);
    if (beyond[side.number] > -Mesh::CRACK && flow.is_boundary(side, 0.5) &&
        normal.x * OUTWARD[face].x + normal.y * OUTWARD[face].y > 1.0 - SLIP)
      return role_of(flow, side);
  }
  const Ambient<double> fluid = flow.ambient(place);
  const Passage passage{fluid.u * OUTWARD[face].x + fluid.v * OUTWARD[face].y,
                        std::hypot(fluid.u, fluid.v), 1.0};
  return flow.named ? by_name(flow, face, flow.mesh.position(place.cell, place.local.at), passage)
                    : by_velocity(flow, passage, true);
}

}    // namespace Platelet
