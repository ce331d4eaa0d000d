// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/rotation.h"

#include "util/random.h"

#include <gtest/gtest.h>

using namespace Cardiac;

namespace {

// Rodrigues's formula.
Vec3 turned_about(const Vec3 &axis, double angle, const Vec3 &v)
{
  return v * std::cos(angle) + axis.cross(v) * std::sin(angle) +
         axis * (axis.dot(v) * (1.0 - std::cos(angle)));
}

}    // namespace

TEST(RotationFit, FindsAnyTurnFromTwoOrMoreDirections)
{
  for (int trial = 0; trial < 300; ++trial) {
    Random random(7, trial);
    const auto direction = [&] {
      return Vec3{random.uniform() - 0.5, random.uniform() - 0.5, random.uniform() - 0.5}.unit();
    };
    const Vec3 axis = direction(), probe = direction(), first = direction();
    const double angle = trial % 10 == 0 ? PI : 0.01 + 3.0 * random.uniform();
    RotationFit fit;
    fit.add(first, turned_about(axis, angle, first));
    EXPECT_LT((fit.rotation().value() * first - turned_about(axis, angle, first)).norm(), 1e-9);
    for (int n = 0; n <= trial % 4; ++n) {
      const Vec3 from = direction();
      fit.add(from, turned_about(axis, angle, from));
    }
    EXPECT_LT((fit.rotation().value() * probe - turned_about(axis, angle, probe)).norm(), 1e-9);
    fit.add(probe, direction());
    EXPECT_FALSE(fit.rotation()) << "one direction was not turned with the others";
  }
}
