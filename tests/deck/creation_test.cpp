// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// create_cells and create_contacts, against counts and positions worked out by hand.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>

using testing::HasSubstr;

TEST(Creation, PaperSheet)
{
  Deck deck(sheet(200, 50));
  // Side by side 199 x 50 pairs of 9 contacts; end to end 200 x 49 of one.
  EXPECT_THAT(
      deck.log(),
      HasSubstr("10000 cells: 99350 contacts, 19750 junctions (9800 end to end), 1 island"));
  const Table discs = deck.discs("x y radius mass mol");
  EXPECT_EQ(discs.size(), 90000U);
  EXPECT_THAT(discs.at(1),
              testing::ElementsAre(8.0, 8.0, 8.0,
                                   testing::DoubleNear(1.053 * 4000 * 1441.1334 / 9, 0.1), 1.0));
  EXPECT_THAT(Row(discs.at(90000).begin(), discs.at(90000).begin() + 2),
              testing::ElementsAre(3192.0, 4992.0));
}

// In a periodic box every cell is an interior one.
TEST(Creation, InteriorCounts)
{
  const auto bonded = [](const std::string &bounds, const std::string &keywords, double gap) {
    return Deck(box(bounds, "p p p") +
                fmt::format("create_cells 1 region box {}\ncreate_contacts all {}", keywords, gap))
        .log();
  };
  EXPECT_THAT(bonded("0 160 0 400", "", 0.0),
              HasSubstr("40 cells: 400 contacts, 80 junctions (40 end"));
  EXPECT_THAT(bonded("0 400 0 160", "fiber 0", 0.5),
              HasSubstr("40 cells: 400 contacts, 80 junctions (40 end"));
  EXPECT_THAT(bonded("0 160 0 400", "", 4.0), HasSubstr("40 cells: 1040 contacts, 80 junctions"));
  EXPECT_THAT(bonded("0 160 0 400", "packing brick", 0.5),
              HasSubstr("40 cells: 360 contacts, 120 junctions (40 end"));
  EXPECT_THAT(bonded("0 160 0 400", "packing brick", 2.0),
              HasSubstr("40 cells: 760 contacts, 120 junctions"));
  EXPECT_THAT(bonded("0 151.1414900 0 400", "packing nested", 0.5),
              HasSubstr("40 cells: 720 contacts, 80 junctions"));
  EXPECT_THAT(bonded("0 16 0 100", "", 0.5), HasSubstr("1 cells: 10 contacts, 2 junctions"));
}

TEST(Creation, IslandsAreCounted)
{
  // The smallest gap between brick columns is 0.19 um.
  Deck deck(box("-200 400 -200 700") + "region sheet block 0 160 0 500 INF INF\ncreate_cells 1 "
                                       "region sheet packing brick\ncreate_contacts all 0.1");
  EXPECT_THAT(deck.log(), HasSubstr("10 unconnected islands"));
  deck << "create_contacts all 0.5\ncreate_contacts all 0.5";
  EXPECT_THAT(deck.log(),
              testing::ContainsRegex(
                  "50 cells: ([0-9]+) contacts, 121 junctions .40 end to end., 1 island"));
}

TEST(Creation, AnyAngleFillsTheRegionWithoutOverlap)
{
  for (const char *keywords : {"fiber 30", "fiber 135 packing brick", "fiber -70 packing random 9",
                               "fiber 200 packing nested"}) {
    Deck deck(box("-800 800 -800 800") +
              "region disc sphere 0 0 0 600\ncreate_cells 1 region disc " + keywords +
              "\ncreate_contacts all 2");
    const Table discs = deck.discs("x y mol");
    const double pitch = std::string(keywords).find("nested") == std::string::npos ? 16.0 : 15.114;
    EXPECT_NEAR(static_cast<double>(discs.size()) / 9.0, M_PI * 360000.0 / (100.0 * pitch), 20.0)
        << keywords;
    EXPECT_THAT(deck.log(), HasSubstr(" 1 island")) << keywords;
    const double degrees =
        std::atan2(discs.at(9)[1] - discs.at(1)[1], discs.at(9)[0] - discs.at(1)[0]) * 180.0 / M_PI;
    EXPECT_NEAR(std::remainder(degrees - std::stod(keywords + 6), 360.0), 0.0, 1e-9);
    double closest = HUGE_VAL;
    for (long id = 2000; id < 2300; ++id)
      for (const auto &[other, b] : discs)
        if (const Row &a = discs.at(id); a[2] != b[2])
          closest = std::min(closest, std::hypot(a[0] - b[0], a[1] - b[1]));
    EXPECT_NEAR(closest, 16.0, 1e-9) << keywords;
  }
}

TEST(Creation, CavitiesStayEmpty)
{
  Deck deck(box("-200 1000 -200 1200") +
            "region sheet block 0 800 0 1000 INF INF\nregion hole sphere 400 500 0 200 side out\n"
            "region tissue intersect 2 sheet hole\ncreate_cells 1 region tissue");
  std::size_t expected = 0;
  for (int column = 0; column < 50; ++column)
    for (int row = 0; row < 10; ++row)
      expected += std::hypot(8 + 16 * column - 400, 50 + 100 * row - 500) > 200 ? 9 : 0;
  EXPECT_EQ(deck.discs("x").size(), expected);
}

TEST(Creation, SameOnAnyNumberOfRanks)
{
  const std::string commands =
      sheet(20, 7, "packing random 11 fiber 50 discs 8 radius 7 length 90");
  Deck alone(commands, MPI_COMM_SELF), together(commands),
      reseeded(sheet(20, 7, "packing random 12 fiber 50 discs 8 radius 7 length 90"));
  EXPECT_EQ(alone.discs("x y mol"), together.discs("x y mol"));
  EXPECT_NE(alone.discs("x y mol"), reseeded.discs("x y mol"));
}

TEST(Creation, CellsThatWouldLeaveTheBoxAreReported)
{
  Deck deck(box("0 64 0 300") + "create_cells 1 region box packing brick");
  EXPECT_THAT(deck.log(),
              testing::AllOf(HasSubstr("Created 10 cells"), HasSubstr("2 cells were left out")));
}

TEST(Creation, LaterCellsGetNewIds)
{
  Deck deck(sheet(2, 2) + "create_cells 1 single 40 50 0 discs 1\ncreate_contacts all 0.5");
  EXPECT_THAT(deck.discs("mol x").at(37), testing::ElementsAre(5.0, 40.0));
  EXPECT_THAT(deck.log(), HasSubstr("5 cells: 21 contacts, 5 junctions"));
}
