// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/mesh.h"

#include <algorithm>

namespace Platelet {
namespace {

constexpr Variation<double> NO_BEND = {{1, 0, 0, 0, 0, 0, 0, 0}, {0, 0, 1, 0, 0, 0, 0, 0}};

// The ends of the sides, in the order of Frame::beyond_sides(), with a corner at the origin.
constexpr Point<double> QUAD_SIDES[4][2] = {
    {{0, 1}, {0, 0}}, {{0, 0}, {1, 0}}, {{1, 0}, {1, 1}}, {{1, 1}, {0, 1}}};
constexpr Point<double> HYPOTENUSE[2] = {{1, 0}, {0, 1}};

// Returns whether the cell is bent by more than rounding explains.
bool find_bend(const Variation<double> &shape, const Matrix<double> &inverse,
               Variation<double> &bend)
{
  double largest = 0.0;
  for (int term = 0; term < Variation<double>::TERMS; ++term) {
    const Point<double> local = inverse * Point<double>{shape.x[term], shape.y[term]};
    bend.x[term] = local.x;
    bend.y[term] = local.y;
    largest = std::max({largest, abs(local.x - NO_BEND.x[term]), abs(local.y - NO_BEND.y[term])});
  }
  if (largest < 1e-10) bend = NO_BEND;
  return largest >= 1e-10;
}

}    // namespace

Mesh::Mesh(const Cells &cells) :
    rough(cells.rough), frames(cells.positions.size()), bends(frames.size())
{
  std::vector<Bounds> boxes(frames.size());
  for (int cell = 0; cell < size(); ++cell) {
    const Field<double> &position = cells.positions[cell];
    const Matrix<double> inverse = position.at({0.0, 0.0}).slope.inverse();
    const bool bent = find_bend(position.variation, inverse, bends[cell]);
    frames[cell] = {position.centre, inverse, cells.triangle[cell] ? 1.0 : 0.0, bent ? 1.0 : 0.0};
    boxes[cell] = bounds_of(cell);
    whole.include(boxes[cell]);
    boxes[cell].widen(CRACK * boxes[cell].extent());
  }
  tree = Cardiac::BoxTree(boxes);
}

// A side is a parabola, so its ends and its turning points in x and y bound it.
Bounds Mesh::bounds_of(int cell) const
{
  Bounds box;
  for (int side = 0; side < sides(cell); ++side) {
    const auto at = [&](double fraction) { return on_side({cell, side}, fraction).position; };
    const Spot start = at(0.0), middle = at(0.5), end = at(1.0);
    box.include(start);
    for (const auto axis : {&Spot::x, &Spot::y}) {
      const double bulge = start.*axis - 2.0 * middle.*axis + end.*axis;
      const double rise = end.*axis - start.*axis;
      if (abs(rise) < 2.0 * abs(bulge)) box.include(at(0.5 - 0.25 * rise / bulge));
    }
  }
  return box;
}

Spot Mesh::position(int cell, const Point<double> &local) const
{
  const Point<double> shift = frames[cell].inverse.inverse() * bends[cell].at(local).value;
  return {frames[cell].centre.x + shift.x, frames[cell].centre.y + shift.y};
}

Place Mesh::in_cell(int cell, const Spot &p) const
{
  const Frame<double> &frame = frames[cell];
  Local<double> local = frame.straight(p.x, p.y);
  if (frame.bent > 0.0) local = unbend(bends[cell], local, local.at);
  return {cell, local, frame.beyond(local.at)};
}

Place Mesh::locate(const Spot &p, int hint) const
{
  if (!std::isfinite(p.x + p.y)) return {};
  Place best = in_cell(hint, p);
  if (best.inside()) return best;
  tree.search(p, [&](int cell) {
    if (cell == hint) return false;
    if (const Place place = in_cell(cell, p); place.beyond < best.beyond) best = place;
    return best.inside();
  });
  return best.beyond <= CRACK ? best : Place{};
}

std::vector<Place> Mesh::around(const Spot &p) const
{
  std::vector<Place> places;
  tree.search(p, [&](int cell) {
    if (const Place place = in_cell(cell, p); place.beyond <= CRACK) places.push_back(place);
    return false;
  });
  return places;
}

Side Mesh::nearest_side(const Place &place) const
{
  const auto beyond = frames[place.cell].beyond_sides(place.local.at);
  const auto *const first = beyond.data();
  return {place.cell, static_cast<int>(std::max_element(first, first + sides(place.cell)) - first)};
}

// The gradient of the distance beyond the side, which is linear in the local coordinates.
Point<double> Mesh::normal_near(const Side &side, const Local<double> &local) const
{
  const auto beyond = [&](const Point<double> &at) {
    return frames[side.cell].beyond_sides(at)[side.number];
  };
  const double a = beyond({1.0, 0.0}) - beyond({0.0, 0.0});
  const double b = beyond({0.0, 1.0}) - beyond({0.0, 0.0});
  const Matrix<double> &slope = local.gradient;
  const Point<double> normal{a * slope.xx + b * slope.yx, a * slope.xy + b * slope.yy};
  const double length = std::hypot(normal.x, normal.y);
  return {normal.x / length, normal.y / length};
}

SidePoint Mesh::on_side(const Side &side, double fraction, double offset) const
{
  const Frame<double> &frame = frames[side.cell];
  const bool triangle = frame.triangle > 0.0;
  const Point<double> *ends = triangle && side.number == 2 ? HYPOTENUSE : QUAD_SIDES[side.number];
  const Point<double> run{ends[1].x - ends[0].x, ends[1].y - ends[0].y};
  const double middle = triangle ? 1.0 / 3.0 : 0.5;
  const Point<double> local{ends[0].x + fraction * run.x + offset * run.y - middle,
                            ends[0].y + fraction * run.y - offset * run.x - middle};

  const Matrix<double> tangent_map = frame.inverse.inverse();
  const Point<double> tangent = tangent_map * (bends[side.cell].at(local).slope * run);
  const double sense = tangent_map.determinant() > 0.0 ? 1.0 : -1.0;    // cells may be clockwise
  return {local, position(side.cell, local), {sense * tangent.y, -sense * tangent.x}};
}

}    // namespace Platelet
