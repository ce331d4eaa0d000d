// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "util/zero_tailed.h"

#include <gtest/gtest.h>

using Cardiac::ZeroTailed;

TEST(ZeroTailed, CopiesAreIndependent)
{
  ZeroTailed<1, 2> first({5.0});
  EXPECT_EQ(first[0], 5.0);
  EXPECT_EQ(first[2], 0.0);
  first.set(2, 7.0);
  EXPECT_EQ(first[1], 0.0);

  const ZeroTailed<1, 2> copied(first);
  ZeroTailed<1, 2> assigned({1.0});
  assigned = first;
  first.set(2, 0.0);
  EXPECT_EQ(first[2], 0.0);
  EXPECT_EQ(copied[2], 7.0);
  EXPECT_EQ(assigned[2], 7.0);
  assigned = ZeroTailed<1, 2>({3.0});
  EXPECT_EQ(assigned[2], 0.0);
}
