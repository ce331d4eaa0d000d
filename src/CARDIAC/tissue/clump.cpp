// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/clump.h"

namespace Cardiac {
namespace {

constexpr int TERMS = RadiusFit::TERMS;
constexpr double FIT_TOLERANCE = 1e-11;    // in radius, relative
using Polynomial = std::array<double, TERMS>;

double relative_radius(const Clump &rest, double stretch)
{
  return rest.resized(stretch * rest.length()).radius / rest.radius;
}

// The interpolant at the Chebyshev nodes: Newton's divided differences, then multiplied out.
template <class Function> Polynomial interpolate(const Function &function)
{
  Polynomial nodes, differences, result{};
  for (int i = 0; i < TERMS; ++i) {
    nodes[i] = std::cos(PI * (i + 0.5) / TERMS);
    differences[i] = function(nodes[i]);
  }
  for (int order = 1; order < TERMS; ++order)
    for (int i = TERMS - 1; i >= order; --i)
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
  for (int i = TERMS - 1; i >= 0; --i)
    for (int power = TERMS - 1; power >= 0; --power)
      result[power] = (power > 0 ? result[power - 1] : differences[i]) - nodes[i] * result[power];
  return result;
}

bool accurate(const RadiusFit &fit, const Clump &rest)
{
  constexpr int SAMPLES = 20;
  for (int i = -SAMPLES; i <= SAMPLES; ++i) {
    const double t = double(i) / SAMPLES, stretch = fit.middle + t / fit.per_half_range;
    double q = 0.0;
    for (int power = TERMS - 1; power >= 0; --power) q = q * t + fit.q[power];
    const double error = 1.0 + (stretch - 1.0) * q - relative_radius(rest, stretch);
    if (!(abs(error) < FIT_TOLERANCE)) return false;
  }
  return true;
}

// The integral of term(x, the section's radius squared) along a solid clump. Between the necks that
// is a quartic, for which three Gauss points are exact.
template <class Term> double along_axis(const Clump &clump, const Term &term)
{
  double sum = 0.0;
  for (int disc = 0; disc < clump.discs; ++disc) {
    const double from = disc == 0 ? -clump.radius : -0.5 * clump.spacing;
    const double to = disc == clump.discs - 1 ? clump.radius : 0.5 * clump.spacing;
    for (const int node : {-1, 0, 1}) {
      const double x = 0.5 * (from + to + node * sqrt(0.6) * (to - from));
      sum += (to - from) * (node == 0 ? 8.0 : 5.0) / 18.0 *
             term(clump.place(disc) * clump.spacing + x, square(clump.radius) - square(x));
    }
  }
  return sum;
}

}    // namespace

double Clump::axial_gyration() const
{
  return along_axis(*this, [](double /*x*/, double r2) { return 0.5 * PI * square(r2); }) /
         volume();
}

double Clump::gyration() const
{
  if (solid)
    return 0.5 * axial_gyration() +
           along_axis(*this, [](double x, double r2) { return PI * r2 * square(x); }) / volume();
  // Polar moment of a lens about its centre: two circular segments, moved to their chord.
  const double angle = lens_angle(), s = std::sin(angle), c = std::cos(angle), r2 = square(radius);
  const double segment = r2 * (angle - s * c);
  const double about_disc = square(r2) * (angle / 2.0 - s * c * (1.0 + 2.0 * c * c) / 6.0);
  const double lens = 2.0 * (about_disc - spacing * (2.0 / 3.0) * cube(radius * s) +
                             0.25 * square(spacing) * segment);
  double moment = 0.0;
  for (int disc = 0; disc < discs; ++disc) {
    moment += PI * r2 * (0.5 * r2 + square(place(disc) * spacing));
    if (disc > 0) moment -= lens + 2.0 * segment * square((place(disc) - 0.5) * spacing);
  }
  return moment / area();
}

// Starts from a wide range and narrows it until the fit is accurate.
RadiusFit::RadiusFit(const Clump &rest)
{
  if (rest.discs == 1) return;
  double shortening = min(0.22, 0.9 * (1.0 - rest.shortest() / rest.length()));
  double lengthening = min(0.05, 0.5 * (rest.longest() / rest.length() - 1.0));
  for (; shortening > 1e-4; shortening *= 0.9, lengthening *= 0.9) {
    middle = 1.0 + 0.5 * (lengthening - shortening);
    per_half_range = 2.0 / (lengthening + shortening);
    q = interpolate([&](double t) {
      const double stretch = middle + t / per_half_range;
      return (relative_radius(rest, stretch) - 1.0) / (stretch - 1.0);
    });
    if (accurate(*this, rest)) return;
  }
  // No fit: every stretch but 1 falls outside the range.
  middle = 1.0;
  per_half_range = 1e12;
  q = {};
}

}    // namespace Cardiac
