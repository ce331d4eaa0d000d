// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// fix cardiac/clump with discs positions.

#include "deck.h"

namespace {

std::string lean_styles(const std::string &keywords)
{
  return std::string(BOTH_PAIRS) + CELL + "fix move all cardiac/clump " + keywords +
         "\nfix pace all cardiac/stimulus 4000 0 2000\ntimestep 4\n";
}

constexpr const char *LEAN = "discs positions";

}    // namespace

TEST(LeanDiscs, MoveAsTheOthersDo)
{
  Deck usual(sheet(6, 5) + lean_styles("") + "run 7000");
  const std::string file = scratch_path("lean.restart");
  Deck lean(sheet(6, 5) + lean_styles(LEAN) + "run 5000\nrun 1000\nwrite_restart " + file +
            "\nrun 1000");
  EXPECT_LT(difference(usual.discs("x y radius"), lean.discs("x y radius")), 1e-12);
  for (const auto &[id, row] : lean.discs("vx vy omegaz fx fy tqz")) EXPECT_EQ(row, Row(6, 0.0));

  Deck continued("read_restart " + file + "\n" + lean_styles("") + "run 1000");
  EXPECT_LT(difference(usual.discs("x y"), continued.discs("x y")), 1e-11);
  EXPECT_LT(difference(usual.discs("vy"), continued.discs("vy")), 1e-7);
}

TEST(LeanDiscs, TakeAVelocityOnceAndNoStockForce)
{
  Deck deck(sheet(2, 2) +
            "fix move all cardiac/clump drag 1e-3 discs positions\ntimestep 4\nrun 0\n");
  const double start = deck.value("xcm(all,x)");
  deck << "velocity all set 0.01 0 0 units box\nrun 2000\nrun 2000";
  EXPECT_NEAR(deck.value("xcm(all,x)") - start, 0.01 / 1e-3, 1e-3);
  EXPECT_THAT(deck.error_of("fix push all addforce 1 0 0\nrun 1"),
              testing::HasSubstr("discs positions"));
}
