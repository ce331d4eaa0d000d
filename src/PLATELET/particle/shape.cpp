// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "particle/shape.h"

#include <algorithm>
#include <cmath>

namespace Platelet {

Shape Shape::drawn(Cardiac::Random &random)
{
  const auto draw = [&](double mean, double deviation, double low, double high) {
    while (true)
      if (const double x = mean + deviation * random.normal(); x >= low && x <= high) return x;
  };
  // A braced list is evaluated from left to right.
  return {draw(NOMINAL_SHAPE.lx, 0.3, 2.5, 3.5), draw(NOMINAL_SHAPE.ly, 0.3, 0.15, 1.0),
          draw(NOMINAL_SHAPE.lz, 0.3, 2.5, 3.5), draw(NOMINAL_SHAPE.top, 0.4, 0.2, 2.0),
          draw(NOMINAL_SHAPE.bottom, 0.4, 0.2, 2.0)};
}

Shape Shape::from(const double *values)
{
  return {values[0], values[1], values[2], values[3], values[4]};
}

double Shape::volume() const
{
  return M_PI * lx * ly * lz * (4.0 + 3.0 * (top + bottom)) / 60.0;
}

double Shape::centroid() const
{
  const double sum = top + bottom;
  return 5.0 / 32.0 * ly * (top - bottom) * (2.0 + 3.0 * sum) / (4.0 + 3.0 * sum);
}

double Shape::polar_moment() const
{
  const auto face = [](double alpha) {
    return 16.0 + alpha * (40.0 + alpha * (70.0 + alpha * 105.0));
  };
  const double xx = lx * lx * (8.0 + 3.0 * (top + bottom)) / 1680.0;
  const double yy = ly * ly * (face(top) + face(bottom)) / 55440.0;
  return M_PI * lx * ly * lz * (xx + yy) - volume() * centroid() * centroid();
}

double Shape::radius() const
{
  return 0.5 * std::max(lx, lz);
}

}    // namespace Platelet
