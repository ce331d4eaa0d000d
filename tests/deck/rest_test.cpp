// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A tissue that has only been moved as a whole is still at rest.

#include "deck.h"

#include "fmt/format.h"

namespace {

std::string springs(const std::string &history)
{
  return "pair_style cardiac/contact\npair_coeff * * 1e4 1e3 0.1 0.1 history " + history +
         "\nfix move all cardiac/clump\nthermo_style custom pe\nthermo_modify norm no\ntimestep "
         "0.1\n";
}

std::string lump(bool solid, const std::string &keywords)
{
  return (solid ? space("-900 900 -900 900 -900 900") : box("-900 900 -900 900")) +
         fmt::format("region r block 0 48 0 200 {}\ncreate_cells 1 region r {}\n"
                     "create_cells 1 beside all 0.3 4\ncreate_contacts all 1\n",
                     solid ? "0 48" : "INF INF", keywords);
}

}    // namespace

TEST(Rest, RigidTurnStrainsNothing)
{
  for (const std::string cells : {"packing brick", "discs 8", "discs 1 radius 12"})
    for (const std::string turn : {"0 0 1 25", "0 1 0 40", "1 2 3 -130", "1 0 0 180", "2D"}) {
      const bool solid = turn != "2D";
      Deck deck(lump(solid, cells) + "displace_atoms all rotate 8 10 " +
                (solid ? "8 " + turn : "0 0 0 1 70") + " units box\n" + springs("no") + "run 0");
      EXPECT_LT(deck.value("pe"), 1e-12) << cells << ", " << turn;
    }
}

TEST(Rest, RigidTurnKeepsTheForcesOfAStrainedBlock)
{
  const std::string start =
      lump(true, "") + springs("yes") +
      "velocity all create 1e10 7 mom no loop geom\nrun 300\nvelocity all set 0 0 0 units box\n"
      "set group all omega 0 0 0\n";
  Deck still(start + "run 0");
  Deck turned(start + "displace_atoms all rotate 0 0 0 1 2 3 70 units box\nrun 0");
  ASSERT_GT(still.value("pe"), 1.0);
  EXPECT_NEAR(turned.value("pe") / still.value("pe"), 1.0, 1e-9);
  EXPECT_LT(difference(still.cells("tension"), turned.cells("tension")), 1e-7);
}

TEST(Rest, TurnInTheMiddleOfABeatIsTakenUpOnce)
{
  const std::string start = sheet(2, 3) + BOTH_PAIRS + CELL + CLUMP + corner_stimulus() +
                            "run 7000\ndisplace_atoms all rotate 16 150 0 0 0 1 30 units box\n";
  EXPECT_LT(difference(Deck(start + "run 50").discs("vx vy"),
                       Deck(start + "write_cells /dev/null\nrun 50").discs("vx vy")),
            1e-9);
}

TEST(Rest, IsWhereCellsWereBondedOrJoined)
{
  for (const std::string before : {"", "create_contacts all 0.5 islands yes\n"}) {
    Deck deck(box("-400 800 -400 1400") +
              "region s block 0 32 0 300 INF INF\ncreate_cells 1 region s\n"
              "region u block 0 32 400 700 INF INF\ncreate_cells 1 region u\n" +
              before + "group up molecule 7:12\n" + CLUMP +
              "variable y equal -time/20\n"
              "fix h up cardiac/hold y v_y\nrun 500\ncreate_contacts all 0.5\n"
              "compute s all cardiac/shape\nrun 0");
    for (const char *ratio : {"c_s[1]", "c_s[2]", "c_s[3]"})
      EXPECT_NEAR(deck.value(ratio), 1.0, 1e-12) << before << ratio;
  }
}

TEST(Rest, BondingAStretchedTissueAgainKeepsItsRest)
{
  Deck deck(sheet(2, 4) +
            "variable up atom 0.05*100*((mol-1)%4)\ndisplace_atoms all move 0 v_up 0 units box\n"
            "create_contacts all 4\ncompute s all cardiac/shape\nrun 0");
  EXPECT_NEAR(deck.value("c_s[2]"), 415.0 / 400.0, 1e-12);
}

TEST(Rest, MovedTissueIsAtRestAfterReplication)
{
  for (const char *move : {"move 250 0 0", "rotate 24 100 0 0 0 1 30"}) {
    Deck deck(fmt::format(
        "{}region r block 0 48 0 200 INF INF\ncreate_cells 1 region r\ncreate_contacts all 0.5\n"
        "displace_atoms all {} units box\nreplicate 2 1 1\n{}compute s all cardiac/shape\nrun 0",
        box("-120 280 -200 400", "p f p"), move, springs("no")));
    EXPECT_LT(deck.value("pe"), 1e-12) << move;
    for (const char *ratio : {"c_s[1]", "c_s[2]", "c_s[3]"})
      EXPECT_NEAR(deck.value(ratio), 1.0, 1e-12) << move;
  }
}

TEST(Rest, TurnFromADumpFileIsRecognised)
{
  const std::string file = scratch_path("turned.dump");
  run_deck(lump(true, "") +
           "displace_atoms all rotate 8 10 8 0 1 0 40 units box\nwrite_dump all custom " + file +
           " id x y z modify format float %.8g");
  EXPECT_LT(Deck("atom_modify map yes\n" + lump(true, "") + "read_dump " + file +
                 " 0 x y z box no\n" + springs("no") + "run 0")
                .value("pe"),
            1e-2);
}

TEST(Rest, SmallShearIsNoTurn)
{
  Deck deck(block(1, 2, 1) + "group one molecule 1\ndisplace_atoms one move 0 0 0.002 units box\n" +
            springs("no") + "run 0");
  EXPECT_NEAR(deck.value("pe"), 9 * 0.5 * 1e3 * 0.002 * 0.002, 1e-6);
}
