// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Reference velocities, in cm/s: an independent solver of the same networks, with Euler's step of
// 0.004 ms. Chains start from the published state, sheets from the state after 200 beats.

#include "deck.h"

#include "fmt/format.h"

namespace {

// Between the -40 mV crossings of two cells that are `um` apart.
double velocity(Deck &deck, long first, long second, double um, long steps)
{
  const auto rows = deck.trace({deck.probe(first, "V"), deck.probe(second, "V")}, 2, steps);
  const double speed = 0.1 * um / (0.008 * (crossing(rows[1], -40.0) - crossing(rows[0], -40.0)));
  std::printf("%.3f cm/s\n", speed);
  return speed;
}

std::string paced_cells()
{
  return "fix cell all cardiac/cell atrial.cell control state " +
         source_path("tests/data/control-200-beats.state") + "\n";
}

std::string stimulus(const std::string &bounds, double current)
{
  return fmt::format("region end block {} INF INF\ngroup end region end\nfix pace end "
                     "cardiac/stimulus {} 1000 2000\n",
                     bounds, current);
}

// Both strips are periodic across the wave, so the wave is plane.
double along(const std::string &packing)
{
  Deck deck(box("0 32 -200 10200", "p f p") +
            "region strip block INF INF 0 10000 INF INF\ncreate_cells 1 region strip packing " +
            packing + "\ncreate_contacts all 0.5\n" + JUNCTIONS + paced_cells() +
            stimulus("INF INF INF 800", 4000));
  return velocity(deck, 31, 71, 4000.0, 5000);
}

double across(const std::string &packing, const std::string &coefficients = "1000")
{
  Deck deck(box("0 1600 0 200", "f p p") + "create_cells 1 region box packing " + packing +
            "\ncreate_contacts all 0.5\npair_style cardiac/junction\npair_coeff * * " +
            coefficients + "\n" + paced_cells() + stimulus("INF 128 INF INF", 4000));
  return velocity(deck, 61, 141, 640.0, 9000);
}

}    // namespace

TEST(Conduction, Chain)
{
  for (const auto &[conductance, expected] :
       std::map<int, double>{{250, 23.43}, {500, 34.47}, {1000, 49.85}, {2000, 71.30}}) {
    Deck deck(sheet(1, 100) +
              fmt::format("pair_style cardiac/junction\npair_coeff * * {}\n", conductance) + CELL +
              stimulus("INF INF INF 500", 4000));
    EXPECT_NEAR(velocity(deck, 31, 71, 4000.0, 9000), expected, 0.001 * expected)
        << conductance << " nS";
  }
}

TEST(Conduction, AlignedSheet)
{
  const double fast = along("aligned"), slow = across("aligned");
  EXPECT_NEAR(fast, 49.1, 0.003 * 49.1);
  EXPECT_NEAR(slow, 7.85, 0.003 * 7.85);
  EXPECT_NEAR(fast / slow, 6.25, 0.003 * 6.25);
}

TEST(Conduction, BrickSheet)
{
  const double fast = along("brick"), slow = across("brick");
  EXPECT_NEAR(fast, 60.8, 0.003 * 60.8);
  EXPECT_NEAR(slow, 11.2, 0.003 * 11.2);
  EXPECT_NEAR(fast / slow, 5.41, 0.003 * 5.41);
}

// Across the fibres, an aligned sheet is a chain of 16 um cells: 23.07 cm/s for 100 um at 250 nS.
TEST(Conduction, SideConductance)
{
  EXPECT_NEAR(across("aligned", "1000 side 250"), 0.16 * 23.07, 0.01 * 0.16 * 23.07);
}

TEST(Conduction, JunctionsConserveCharge)
{
  Deck deck(sheet(12, 6, "packing random 5") + JUNCTIONS + CELL + corner_stimulus() + "run 400");
  double net = 0.0, gross = 0.0;
  for (const auto &[id, row] : deck.cells("Igap")) {
    net += row[0];
    gross += std::abs(row[0]);
  }
  EXPECT_GT(gross, 1e4);
  EXPECT_LT(std::abs(net), 1e-12 * gross);
}

TEST(Conduction, NullCellsInsulate)
{
  Deck deck(sheet(1, 21, "", 2) + "set mol 11 type 2\n" + JUNCTIONS +
            "fix cell all cardiac/cell atrial.cell control NULL\n" +
            stimulus("INF INF INF 500", 4000) + "run 2500");
  const Table cells = deck.cells("V");
  EXPECT_GT(cells.at(10)[0], -20.0);
  EXPECT_EQ(cells.at(11)[0], 0.0);
  EXPECT_LT(cells.at(12)[0], -80.0);
}
