// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Junctions that change during a run: factors and gates.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>

namespace {

const std::string CLAMPED_PAIR = sheet(2, 1) +
                                 "group one molecule 1\ngroup two molecule 2\n"
                                 "fix cell all cardiac/cell atrial.cell courtemanche\n"
                                 "fix rest one cardiac/clamp -80\npair_style cardiac/junction\n";

struct Channel {
  const char *name;
  double open, residual, half, width;

  double steady(double Vj) const
  {
    const auto side = [&](double V) {
      return (open - residual) / (1 + std::exp((V - half) / width));
    };
    return 2 * residual + side(Vj) + side(-Vj) - open;
  }
  // As a share of that at rest.
  double relaxed(double from, double Vj, double ms) const
  {
    const double tau = 1942 * std::exp(-std::pow((std::abs(Vj) - 40.83) / 33.21, 2));
    const double target = steady(Vj) / steady(0);
    return target + (from - target) * std::exp(-ms / tau);
  }
};

const Channel CHANNELS[] = {{"cx40", 162, 23.64, 57.74, 13.42}, {"cx43", 61, 14.65, 61.41, 8.405}};

}    // namespace

// The clamps take hold with the first step.
TEST(Coupling, AClampedPairRelaxesAsItsLawSays)
{
  for (const Channel &channel : CHANNELS)
    for (const double Vj : {-70.03, 95.07, 130.01}) {
      Deck deck(CLAMPED_PAIR +
                fmt::format("pair_coeff * * 20 gating {}\nfix step two cardiac/clamp {}\n"
                            "timestep 20\nrun 1",
                            channel.name, Vj - 80));
      double gate = 1.0;
      for (int ms = 2; ms < 40; ms *= 4) {
        const Row row = (deck << fmt::format("run {}", 50 * ms))
                            .junctions("gate voltage current nominal")
                            .at(0);
        gate = channel.relaxed(gate, Vj, ms);
        EXPECT_NEAR(row[2], gate, 2e-5) << channel.name << " at " << Vj;
        EXPECT_NEAR(row[3], Vj, 1e-10);
        EXPECT_NEAR(row[4], 20 * row[2] * Vj, 1e-8);
        EXPECT_EQ(row[5], 20);
      }
      deck << "fix step two cardiac/clamp -80\nrun 1\n";
      gate = deck.junctions("gate")[0][2];
      EXPECT_NEAR((deck << "run 2500").junctions("gate")[0][2], channel.relaxed(gate, 0, 50), 1e-9);
    }
}

TEST(Coupling, EachPairOfTypesHasItsOwnLaw)
{
  Deck deck(
      sheet(4, 1, "", 4) +
      "variable t atom mol\nset group all type v_t\n"
      "fix cell all cardiac/cell atrial.cell courtemanche courtemanche courtemanche courtemanche\n"
      "variable V atom 40-120*(mol%2)\nfix hold all cardiac/clamp v_V\npair_style "
      "cardiac/junction\n"
      "pair_coeff * * 20\npair_coeff 1 2 20 gating cx40\npair_coeff 3 4 9 side 20 gating cx43\nrun "
      "1001");
  const std::vector<Row> rows = deck.junctions("gate");
  EXPECT_NEAR(rows[0][2], CHANNELS[0].relaxed(1, 120, 4), 2e-5);
  EXPECT_EQ(rows[1][2], 1.0);
  EXPECT_NEAR(rows[2][2], CHANNELS[1].relaxed(1, 120, 4), 2e-5);

  deck << "pair_coeff 1 2 20\nrun 1\npair_coeff 1 2 20 gating cx40\nrun 0";
  EXPECT_EQ(deck.junctions("gate")[0][2], 1.0);
}

TEST(Coupling, FactorsMultiplyWithinTheirGroups)
{
  Deck deck(sheet(3, 1) + JUNCTIONS + CELL +
            "group left molecule 1 2\nvariable f equal 2-time/400\n"
            "fix drug all cardiac/coupling v_f max 2\nfix acid left cardiac/coupling 0.1\nrun 0");
  EXPECT_EQ(deck.junctions("conductance nominal"),
            (std::vector<Row>{{1, 2, 200, 1000}, {2, 3, 2000, 1000}}));
  EXPECT_NEAR((deck << "run 150").junctions("conductance")[1][2], 500, 1e-9);
  EXPECT_THAT(deck.error_of("run 100"), testing::HasSubstr("the factor is -0.01 at time 804"));
  expect_errors(
      sheet(3, 1) + CELL,
      {{"fix drug all cardiac/coupling 0.5\nrun 0", "requires pair style cardiac/junction"},
       {JUNCTIONS + std::string("variable f equal 1.5\nfix drug all cardiac/coupling v_f\nrun 0"),
        "keyword max"}});
}

TEST(Coupling, AFactorActsLikeAChangeOfConductanceAtThatStep)
{
  const std::string start = sheet(4, 12) + JUNCTIONS + CELL + corner_stimulus();
  Deck varying(start +
               "variable f equal 1-0.9*(step>500)\nfix drug all cardiac/coupling v_f\nrun 1000");
  Deck stepped(start + "run 500\npair_coeff * * 100\nrun 500");
  EXPECT_LT(difference(varying.cells("V Igap"), stepped.cells("V Igap")), 1e-10);
  EXPECT_GT(difference(varying.cells("V"), Deck(start + "run 1000").cells("V")), 0.1);
}

// tests/data/in.junction-samples wrote these.
TEST(Coupling, StoredSamplesGoOn)
{
  const std::string data = source_path("tests/data"),
                    styles = "\ninclude " + data + "/junctions.inc\nrun 100";
  Names starts{box("-200 300 -200 400") + "read_cells " + data + "/junctions-2.cells"};
  if (READS_SAMPLE_RESTART) starts.push_back("read_restart " + data + "/junctions-2.restart");
  for (const std::string &start : starts) {
    const std::vector<Row> rows = Deck(start + styles).junctions("nominal gate");
    ASSERT_EQ(rows.size(), 2U);
    EXPECT_EQ(rows[0][2], 7.5);
    EXPECT_EQ(rows[1][2], 10.0);
    for (const Row &row : rows) EXPECT_NEAR(row[3], CHANNELS[1].relaxed(1, 120, 4.4), 2e-5);
  }
}
