// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Collisions.

#include "flows.h"
#include "utils.h"

namespace {

const char *const COLLIDE = "pair_style platelet/contact\npair_coeff * * 0.02\n";

}    // namespace

TEST(PlateletContact, OverlapDecaysAtTheStokesRate)
{
  const std::string exact = " 50 0 " + TABLE_2[0].exact() + "\n";
  // Across a periodic face, which is also one between ranks.
  Deck deck(vessel("p f p") + "create_platelets 1 single 99" + exact +
            "create_platelets 2 single 1" + exact + COLLIDE +
            flow_fix(Grid{still}.write("still.vtu")) + "timestep 2\nrun 500");
  const Table places = deck.discs("x");
  const double overlap = std::exp(-2.0 * 0.02 * 1000.0 / 54.6496);
  EXPECT_NEAR(places.at(2)[0], 1.5 - 0.5 * overlap, 2e-4);
  EXPECT_NEAR(places.at(1)[0], 98.5 + 0.5 * overlap, 2e-4);
}

TEST(PlateletContact, CrowdSpreadsAlikeOnAnyRanks)
{
  const std::string commands = vessel() + crowd(400) + COLLIDE +
                               flow_fix(Grid{poiseuille}.write("channel.vtu"), "outlet recycle") +
                               "thermo_style custom step pe\n";
  Deck deck(commands + "run 0"),
      alone("newton off\n" + commands + "run 200", MPI_COMM_SELF, "plain");
  const double energy = deck.value("pe");
  deck << "run 200";
  EXPECT_LT(deck.value("pe"), 0.2 * energy);
  EXPECT_GT(deck.value("f_flow[1]"), 100.0);
  EXPECT_LT(difference(deck.discs("x y"), alone.discs("x y")), 1e-8);
}

TEST(PlateletContact, FewPlateletsInALargeBoxRunQuietly)
{
  Deck deck(vessel("f f p", "0 12000 0 2000") + platelet_at(50, 50) + COLLIDE +
            flow_fix(Grid{still}.write("still.vtu")) + "run 2");
  EXPECT_THAT(deck.log(), testing::Not(testing::HasSubstr("Communication cutoff")));
}

TEST(PlateletContact, StiffContactsAreRefused)
{
  Deck deck(vessel() + platelet_at(50, 50) + flow_fix(Grid{still}.write("still.vtu")));
  EXPECT_THAT(deck.error_of("pair_style platelet/contact\npair_coeff * * 1\nrun 1"),
              testing::HasSubstr("need a timestep of at most 54.6"));
}
