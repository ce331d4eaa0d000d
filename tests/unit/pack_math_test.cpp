// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The SIMD exp and log, against the C library's.

#include "util/pack_math.h"

#include <gmock/gmock.h>

#include <random>

using namespace Cardiac;

namespace {

// The function's value, in a lane whose neighbours hold something else.
template <class Function> double in_a_lane(const Function &function, double x)
{
  std::array<double, Pack::size> lanes{};
  lanes.fill(1.5);
  lanes.back() = x;
  Lanes<Pack>::store(lanes.data(), function(Lanes<Pack>::load(lanes.data())));
  return lanes.back();
}

double pack_exp(double x)
{
  return in_a_lane([](const Pack &pack) { return PackMath::exp(pack); }, x);
}

double pack_log(double x)
{
  return in_a_lane([](const Pack &pack) { return PackMath::log(pack); }, x);
}

}    // namespace

TEST(PackMath, IsWithinFourUlp)
{
  std::mt19937_64 random(7);
  std::uniform_real_distribution<double> uniform(-1.0, 1.0);
  for (const double reach : {1e-9, 1.0, 30.0, 708.0})
    for (int n = 0; n < 50000; ++n) {
      const double x = reach * uniform(random), y = std::exp(x);
      ASSERT_DOUBLE_EQ(pack_exp(x), y) << x;
      ASSERT_DOUBLE_EQ(pack_log(y), std::log(y)) << y;
    }
}

TEST(PackMath, HasTheUsualLimits)
{
  EXPECT_EQ(pack_exp(0.0), 1.0);
  EXPECT_EQ(pack_log(1.0), 0.0);
  for (const double large : {750.0, 1e10, 1e300, HUGE_VAL}) {
    EXPECT_EQ(pack_exp(large), HUGE_VAL);
    EXPECT_EQ(pack_exp(-large), 0.0);
    EXPECT_THAT(pack_log(-large), testing::IsNan());
  }
  for (const double x : {0.0, DBL_MIN, DBL_MAX, HUGE_VAL})
    EXPECT_DOUBLE_EQ(pack_log(x), std::log(x));
  EXPECT_THAT(pack_exp(NAN), testing::IsNan());
  EXPECT_THAT(pack_log(NAN), testing::IsNan());
}
