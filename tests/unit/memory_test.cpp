// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "util/error.h"
#include "util/separate_memory.h"
#include "util/spare_memory.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

using namespace Cardiac;

class PlayedDevice : public testing::Test {
 protected:
  static constexpr bool DEVICE = true, HOST = false;

  void SetUp() override { memory.sync(DEVICE, bytes); }

  double x[2] = {1.0, 2.0};
  const SeparateMemory::Bytes bytes{x, sizeof(x)};
  SeparateMemory memory{"x"};
};

TEST_F(PlayedDevice, AReaderWithoutASyncSeesNothing)
{
  memory.keep_on_device(bytes);
  EXPECT_TRUE(std::isnan(x[1]));
  EXPECT_THROW(memory.modified(HOST, false), Failure);
  memory.sync(HOST, bytes);
  EXPECT_EQ(x[1], 2.0);
}

TEST_F(PlayedDevice, AnUnannouncedChangeIsNoticed)
{
  x[0] = 5.0;
  memory.sync(DEVICE, bytes);
  EXPECT_THROW(memory.modified(DEVICE, false), Failure);
  memory.modified(HOST, false);
  memory.sync(DEVICE, bytes);
  EXPECT_NO_THROW(memory.modified(DEVICE, false));
}

TEST(SpareMemory, ReleasingZerosChangesNoValue)
{
  std::mt19937 dice(3);
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<double> values(20000 + dice() % 1000);
    for (int n = 0; n < 15; ++n) values[dice() % values.size()] = 1.0 + n;
    const std::vector<double> before = values;
    const std::size_t first = dice() % 1000;
    release_zeros(&values[first], values.size() - first);
    EXPECT_EQ(values, before);
  }
}
