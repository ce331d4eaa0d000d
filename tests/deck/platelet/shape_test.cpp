// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Shapes, their random distribution, and the resistance that the network gives them.

#include "flows.h"
#include "utils.h"

#include <sstream>

namespace {

const char *const RESISTANCE = "Kx Ky Qz Cz Gx Gy Hz r";

std::string at_rest()
{
  return flow_fix(Grid{still}.write("still.vtu")) + "run 0\n";
}

double period(double r)
{
  return r + 1.0 / r;
}

}    // namespace

TEST(PlateletShape, MomentsAndResistanceOfTable2)
{
  Deck deck(vessel());
  for (const Particle &p : TABLE_2) deck << "create_platelets 1 single 50 50 0 " + p.by_network();
  deck << at_rest();
  const Table moments = deck.platelets("volume yc Jz"), found = deck.platelets(RESISTANCE);
  const Table spheres = deck.discs("mass radius");
  for (int n = 0; n < 5; ++n) {
    const Particle &p = TABLE_2[n];
    for (int i = 0; i < 3; ++i)
      EXPECT_NEAR(moments.at(n + 1)[i], p.moments[i], 1e-5 * std::abs(p.moments[i]));
    EXPECT_NEAR(spheres.at(n + 1)[0], 1.06 * p.moments[0], 1e-4);
    EXPECT_EQ(spheres.at(n + 1)[1], 0.5 * std::max(p.shape[0], p.shape[2]));
    for (const int i : {0, 1, 2, 6}) EXPECT_NEAR(found.at(n + 1)[i] / p.resistance[i], 1.0, 1e-3);
    for (const int i : {3, 4, 5}) EXPECT_NEAR(found.at(n + 1)[i], p.resistance[i], 0.01);
    EXPECT_NEAR(found.at(n + 1)[7] / p.r, 1.0, 5e-3);
  }
}

TEST(PlateletShape, UnseenShapesMatchTheStokesSolver)
{
  Deck deck(vessel());
  std::vector<Row> solved;
  std::istringstream lines(text_of(source_path("tests/data/platelet/unseen_shapes.txt")));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream numbers(line);
    const Row row{std::istream_iterator<double>(numbers), {}};
    if (row.empty()) continue;
    solved.push_back(row);
    deck << fmt::format("create_platelets 1 single 50 50 0 shape {} {} {} {} {}", row[0], row[1],
                        row[2], row[3], row[4]);
  }
  ASSERT_GE(solved.size(), 50U);
  deck << at_rest();
  for (const auto &[id, row] : deck.platelets(RESISTANCE)) {
    const double *k = &solved[id - 1][5];
    for (const int i : {0, 1, 2}) EXPECT_NEAR(row[i] / (3.0 * k[i]), 1.0, 3e-3);
    for (const int i : {3, 4, 5}) EXPECT_NEAR(row[i], 3.0 * k[i], 0.1);
    const double b = (k[0] * k[6] - k[3] * k[4]) / (k[0] * k[2] - k[3] * k[3]);
    EXPECT_NEAR(period(row[7]) / period(std::sqrt((1.0 + b) / (1.0 - b))), 1.0, 0.02);
  }
}

TEST(PlateletShape, RandomShapesFollowThePapersDistribution)
{
  Deck deck(vessel() + crowd(20000) + at_rest());
  const Table table = deck.platelets("Lx Ly Lz alpha_top alpha_bot phi B");
  ASSERT_EQ(table.size(), 20000U);
  // The means of the truncated normal distributions, from their closed form.
  const Row low = {2.5, 0.15, 2.5, 0.2, 0.2, 0.0, 0.0}, high = {3.5, 1.0, 3.5, 2, 2, 2 * M_PI, 1.0};
  const Row means = {3.0, 0.53696, 3.0, 1.01502, 1.01502, M_PI};
  for (std::size_t column = 0; column < low.size(); ++column) {
    double sum = 0.0;
    for (const auto &[id, row] : table) {
      ASSERT_TRUE(row[column] > low[column] && row[column] < high[column]) << id << " " << column;
      sum += row[column];
    }
    if (column == means.size()) continue;
    EXPECT_NEAR(sum / 20000.0, means[column], 0.007 * (high[column] - low[column]));
  }
}

TEST(PlateletShape, RandomPlateletsFillTheirRegionOnAnyRanks)
{
  const std::string commands =
      vessel() + "region disc sphere 100 50 0 30\n" +
      "create_platelets 2 random 4000 5 disc\ncreate_platelets 1 random 10 6 disc\n";
  Deck deck(commands), alone(commands, MPI_COMM_SELF);
  const Table places = deck.discs("x y");
  ASSERT_EQ(places.size(), 4010U);
  int near = 0;
  for (const auto &[id, p] : places) {
    const double distance = std::hypot(p[0] - 100.0, p[1] - 50.0);
    ASSERT_TRUE(distance <= 30.0 && p[0] < 100.0);
    near += distance < 15.0;
  }
  EXPECT_NEAR(near, 1002, 90);
  EXPECT_EQ(places, alone.discs("x y"));
  EXPECT_EQ(deck.platelets("Ly phi"), alone.platelets("Ly phi"));
}

TEST(PlateletShape, StockCommandsCreateTheMeanPlatelet)
{
  Deck deck(vessel() + "create_atoms 1 single 20 50 0 units box\n" +
            flow_fix(Grid{poiseuille}.write("channel.vtu")) +
            "region gate block 1 2 40 60 -0.1 0.1\n"
            "fix feed all deposit 3 1 10 77 region gate units box\nrun 40");
  const Table table = deck.platelets("Kx r"), places = deck.discs("x");
  ASSERT_EQ(table.size(), 4U);
  for (const auto &[id, row] : table) {
    EXPECT_NEAR(row[0], 54.6496, 0.05);
    EXPECT_NEAR(row[1], 6.0, 0.03);
    EXPECT_GT(places.at(id)[0], 5.0);
  }
}
