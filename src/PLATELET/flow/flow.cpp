// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/flow.h"

namespace Platelet {

double Span::wrapped(double x) const
{
  if (!periodic || holds(x)) return x;
  const double inside = x - (high - low) * std::floor((x - low) / (high - low));
  return holds(inside) || !std::isfinite(x) ? inside : low;
}

Bounds Flow::box() const
{
  Bounds bounds{{across_x.low, across_y.low}, {across_x.high, across_y.high}};
  bounds.widen(1e-6 * mesh.bounds().extent());
  return bounds;
}

Place Flow::find(const Spot &p, int hint) const
{
  const Spot in_box = wrapped(p);
  if (!across_x.holds(in_box.x) || !across_y.holds(in_box.y)) return {};
  const Place place = mesh.locate(in_box, hint);
  if (!place || place.inside()) return place;
  return is_boundary(mesh.nearest_side(place), 0.5) ? Place{} : place;    // else it is in a crack
}

Spot Flow::snapped(const Spot &p, int hint) const
{
  const Place place = mesh.locate(wrapped(p), hint);
  if (!place || place.inside()) return p;
  const double shrink = 1.0 - 4.0 * place.beyond;    // every side is 1/3 or more from the centre
  return mesh.position(place.cell, {shrink * place.local.at.x, shrink * place.local.at.y});
}

Field<double> Flow::velocity(int cell) const
{
  Field<double> blend = instant.before->velocities[cell];
  const Field<double> &later = instant.after->velocities[cell];
  const auto mix = [&](double &value, double other) { value += instant.weight * (other - value); };
  for (int term = 0; term < Variation<double>::TERMS; ++term) {
    mix(blend.variation.x[term], later.variation.x[term]);
    mix(blend.variation.y[term], later.variation.y[term]);
  }
  mix(blend.centre.x, later.centre.x);
  mix(blend.centre.y, later.centre.y);
  return blend;
}

Ambient<double> Flow::ambient(const Place &place) const
{
  return ambient_of(velocity(place.cell), place.local);
}

bool Flow::is_boundary(const Side &side, double fraction) const
{
  const Spot probe = mesh.on_side(side, fraction, 10.0 * Mesh::CRACK).position;
  const Place place = mesh.locate(wrapped(probe), side.cell);
  return !place || (place.cell == side.cell && !place.inside());
}

// Two-point Gauss quadrature, which is exact for the flux.
Passage Flow::passage(const Side &side, double from, double to) const
{
  const Field<double> field = velocity(side.cell);
  const double half = 0.5 * (to - from);
  Passage sum{};
  for (const double node : {-1.0, 1.0}) {
    const SidePoint point = mesh.on_side(side, from + half * (1.0 + node / std::sqrt(3.0)));
    const Point<double> u = field.at(point.local).value;
    const double length = half * std::hypot(point.normal.x, point.normal.y);
    sum.flux += half * (u.x * point.normal.x + u.y * point.normal.y);
    sum.gross += length * std::hypot(u.x, u.y);
    sum.length += length;
  }
  return sum;
}

}    // namespace Platelet
