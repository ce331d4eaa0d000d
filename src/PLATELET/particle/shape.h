// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The five-parameter platelet of Minakowska, Richter and Sager. With s = cos(theta), its surface is
// x = (Lx/2) sin(theta) cos(p), z = (Lz/2) sin(theta) sin(p), y = (Ly/2) s (1 - (1 - alpha) s^2).

#ifndef LMP_PLATELET_SHAPE_H
#define LMP_PLATELET_SHAPE_H

#include "util/random.h"

#include <array>
#include <string>

namespace Platelet {

struct Shape {
  static constexpr int COUNT = 5;
  static constexpr std::array<const char *, COUNT> NAMES = {"Lx", "Ly", "Lz", "alpha_top",
                                                            "alpha_bot"};
  double lx, ly, lz, top, bottom;

  // From the paper's truncated normal distributions, in um.
  static Shape drawn(Cardiac::Random &random);
  static Shape from(const double *values);
  std::array<double, COUNT> values() const { return {lx, ly, lz, top, bottom}; }
  Shape scaled(double factor) const { return {lx * factor, ly * factor, lz * factor, top, bottom}; }

  double volume() const;
  // Along the body's y axis, from the origin of the surface.
  double centroid() const;
  // The integral of x^2 + y^2 over the body, about the centroid.
  double polar_moment() const;
  // Of the sphere that stands for it in collisions.
  double radius() const;
};

constexpr Shape NOMINAL_SHAPE = {3.0, 0.5, 3.0, 1.0, 1.0};    // um
constexpr double DENSITY = 1.06;                              // g/ml

}    // namespace Platelet

#endif
