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

// An end, 0 or 1, of a side.
struct End {
  Side side;
  double fraction;
};

// The far end of the side with which the boundary goes on.
std::optional<End> next_end(const Flow &flow, const End &end)
{
  const auto at = [&](const Side &side, double fraction) {
    return flow.mesh.on_side(side, fraction).position;
  };
  const Spot joint = at(end.side, end.fraction);
  const double near = Mesh::CRACK * distance(at(end.side, 0.0), at(end.side, 1.0));
  for (const Place &place : flow.mesh.around(joint))
    for (Side other{place.cell, 0}; other.number < flow.mesh.sides(place.cell); ++other.number)
      for (const double fraction : {0.0, 1.0})
        if (distance(joint, at(other, fraction)) <= near &&
            distance(at(end.side, 0.5), at(other, 0.5)) > near && flow.is_boundary(other, 0.5))
          return End{other, 1.0 - fraction};
  return {};
}

// The same, unless the boundary turns by 45 degrees or more.
std::optional<End> straight_on(const Flow &flow, const End &end)
{
  const auto next = next_end(flow, end);
  if (!next) return {};
  const Point<double> a = unit_normal(flow.mesh, end.side, 0.5);
  const Point<double> b = unit_normal(flow.mesh, next->side, 0.5);
  return a.x * b.x + a.y * b.y > M_SQRT1_2 ? next : std::nullopt;
}

// In a corner with a sliding wall or a plug flow, a wall's last node has their speed, which then
// seems to pass through its last side. That side carries nothing at its far end, where its wall
// goes straight on. An opening one side wide has a corner there, or more flux.
bool has_borrowed_speed(const Flow &flow, const End &end)
{
  const Field<double> velocity = flow.velocity(end.side.cell);
  const auto through = [&](double fraction) {
    const Point<double> u = velocity.at(flow.mesh.on_side(end.side, fraction).local).value;
    const Point<double> normal = unit_normal(flow.mesh, end.side, fraction);
    return abs(u.x * normal.x + u.y * normal.y);
  };
  const double slide = through(end.fraction), far = 1.0 - end.fraction;
  if (through(far) > SLIP * slide || through(0.5) > (0.5 + SLIP) * slide) return false;
  const auto is_wall = [&](const std::optional<End> &next) {
    return next && by_velocity(flow, next->side) == Role::WALL;
  };
  const auto ahead = straight_on(flow, end);
  return (!ahead || is_wall(ahead)) && is_wall(straight_on(flow, {end.side, far}));
}

// In a corner or at a stagnation point, a few cells of a rough wall point straight at it. They are
// slow, and the boundary goes straight on beside them.
bool is_stray(const Flow &flow, const Side &side, Role role)
{
  constexpr int WIDEST = 3;    // sides
  const auto is_fast = [&](const Side &one) {
    const Passage passage = flow.passage(one);
    return abs(passage.flux) > 0.5 * top_speed(flow) * passage.length;
  };
  if (is_fast(side)) return false;
  int width = 1;
  bool goes_on = false;
  for (const double fraction : {0.0, 1.0}) {
    auto next = straight_on(flow, {side, fraction});
    for (; next && by_velocity(flow, next->side) == role; next = straight_on(flow, *next))
      if (++width > WIDEST || is_fast(next->side)) return false;
    goes_on |= next.has_value();
  }
  return goes_on;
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
  if (role == Role::WALL || (flow.mesh.rough && is_stray(flow, side, role)) ||
      has_borrowed_speed(flow, {side, 0.0}) || has_borrowed_speed(flow, {side, 1.0}))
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
