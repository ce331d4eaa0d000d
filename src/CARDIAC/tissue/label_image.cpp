// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/label_image.h"

#include <algorithm>

namespace Cardiac {
namespace {

using Label = LabelImage::Label;

struct PixelSums {
  Vec3 first;    // the others are taken from it, which keeps their digits
  double count = 0.0, x = 0.0, y = 0.0, xx = 0.0, xy = 0.0, yy = 0.0;

  void add(const Vec3 &pixel)
  {
    if (count == 0.0) first = pixel;
    const Vec3 at = pixel - first;
    count += 1.0;
    x += at.x;
    y += at.y;
    xx += at.x * at.x;
    xy += at.x * at.y;
    yy += at.y * at.y;
  }

  LabelImage::Figure figure() const
  {
    constexpr double OF_A_PIXEL = 1.0 / 12.0;
    const Vec3 mean{x / count, y / count, 0.0};
    const double a = xx / count - square(mean.x) + OF_A_PIXEL, b = xy / count - mean.x * mean.y,
                 c = yy / count - square(mean.y) + OF_A_PIXEL;
    const double spread = std::hypot(0.5 * (a - c), b), angle = 0.5 * std::atan2(2.0 * b, a - c);
    const double major = 0.5 * (a + c) + spread, minor = 0.5 * (a + c) - spread;
    return {count,
            first + mean,
            {std::cos(angle), std::sin(angle), 0.0},
            sqrt(major / minor),
            count / (4.0 * PI * sqrt(major * minor))};
  }
};

// The edges between pixels that make up a border, by the axis that they face.
struct EdgeSums {
  Vec3 count, net, places;
};

}    // namespace

std::map<Label, LabelImage::Figure> LabelImage::figures() const
{
  std::map<Label, PixelSums> sums;
  auto pixel = pixels.begin();
  for (int row = 0; row < rows; ++row)
    for (int column = 0; column < columns; ++column, ++pixel)
      if (*pixel != background) sums[*pixel].add({column + 0.5, rows - row - 0.5, 0.0});
  std::map<Label, Figure> found;
  for (const auto &[label, sum] : sums) found[label] = sum.figure();
  return found;
}

// A staircase of edges stands for the straight line that has the same extents.
std::map<std::pair<Label, Label>, LabelImage::Border> LabelImage::borders() const
{
  std::map<std::pair<Label, Label>, EdgeSums> sums;
  const auto add = [&](Label below, Label above, int axis, const Vec3 &place) {
    if (below == above || below == background || above == background) return;
    EdgeSums &sum = sums[std::minmax(below, above)];
    sum.count[axis] += 1.0;
    sum.net[axis] += below < above ? 1.0 : -1.0;
    sum.places += place;
  };
  auto pixel = pixels.begin();
  for (int row = 0; row < rows; ++row)
    for (int column = 0; column < columns; ++column, ++pixel) {
      if (column > 0) add(pixel[-1], *pixel, 0, {column + 0.0, rows - row - 0.5, 0.0});
      if (row > 0) add(*pixel, pixel[-columns], 1, {column + 0.5, rows - row + 0.0, 0.0});
    }
  std::map<std::pair<Label, Label>, Border> found;
  for (const auto &[labels, sum] : sums)
    found[labels] = {sum.count.norm(), sum.places * (1.0 / (sum.count.x + sum.count.y)),
                     (sum.net.norm() > 0.0 ? sum.net : sum.count).unit()};
  return found;
}

void LabelImage::grow(int steps)
{
  for (int step = 0; step < steps; ++step) {
    const std::vector<Label> before = pixels;
    const auto take = [&](std::size_t at, bool exists, std::size_t from) {
      if (exists && pixels[at] == background) pixels[at] = before[from];
    };
    std::size_t at = 0;
    for (int row = 0; row < rows; ++row)
      for (int column = 0; column < columns; ++column, ++at) {
        take(at, column > 0, at - 1);
        take(at, row > 0, at - columns);
        take(at, column + 1 < columns, at + 1);
        take(at, row + 1 < rows, at + columns);
      }
  }
}

}    // namespace Cardiac
