// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// fix cardiac/cell with adaptive yes.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>

using testing::HasSubstr;

namespace {

std::string timed_cells(const std::string &entries, const std::string &keywords)
{
  return fmt::format(
      "fix cell all cardiac/cell atrial.cell {} {}\nfix act all cardiac/activation\n", entries,
      keywords);
}

// Irregular, with a twitch, and cells that differ.
std::string adaptive_styles(const std::string &keywords = "adaptive yes")
{
  return std::string(BOTH_PAIRS) + "variable g atom 1+y/2000\n" + CLUMP +
         timed_cells("control fibroblast", "every 2 scale gCaL v_g " + keywords) +
         "fix pace corner cardiac/stimulus 9000 230 2000\ntimestep 2.5\n";
}

std::string adaptive_tissue()
{
  return box("-300 500 -300 1100", "f f p", 2) +
         "region part block 0 160 0 800 INF INF\ncreate_cells 1 region part packing random 4\n"
         "create_contacts all 1.5\nregion corner block INF 64 INF 300 INF INF\n"
         "group corner region corner\n";
}

// Activation, counted from `since`, APD90 and the beats of each cell must agree within 1%.
void expect_same_beats(const std::string &start, const std::string &entries,
                       const std::string &rest, double since)
{
  const Names columns{"f_act[1]", "f_act[2]", "f_act[6]"};
  const Table fixed = Deck(start + timed_cells(entries, "") + rest).per_cell(columns);
  Deck deck(start + timed_cells(entries, "adaptive yes") + rest);
  EXPECT_THAT(deck.log(), HasSubstr("calm cells of entry"));
  double last = 0.0;
  for (const auto &[id, row] : fixed) last = std::max(last, row[0]);
  ASSERT_GT(last, since + 2000.0);
  for (const auto &[id, row] : deck.per_cell(columns)) {
    EXPECT_NEAR(row[0], fixed.at(id)[0], 0.01 * (last - since)) << id;
    EXPECT_NEAR(row[1], fixed.at(id)[1], 0.01 * fixed.at(id)[1]) << id;
    EXPECT_EQ(row[2], fixed.at(id)[2]) << id;
  }
}

}    // namespace

TEST(Adaptive, IsTheSameOnAnyRanksAndBackEnd)
{
  Deck alone(adaptive_tissue() + adaptive_styles() + "run 6000", MPI_COMM_SELF, "plain");
  Deck deck(adaptive_tissue() + adaptive_styles() + "run 6000");
  EXPECT_LT(difference(alone.cells("V m Cai SL length"), deck.cells("V m Cai SL length")), 1e-9);
  Deck fixed(adaptive_tissue() + adaptive_styles("") + "run 6000");
  const double apart = difference(fixed.cells("V length"), deck.cells("V length"));
  EXPECT_GT(apart, 1e-7);
  EXPECT_LT(apart, 0.05);
}

// The first two splits follow the stimulus, which starts in the middle of a long step.
TEST(Adaptive, GoesOnAcrossARestart)
{
  Deck whole(adaptive_tissue() + adaptive_styles() + "run 6000");
  const std::string file = scratch_path("adaptive.restart");
  for (const int split : {104, 121, 1203, 5001}) {
    run_deck(adaptive_tissue() + adaptive_styles() +
             fmt::format("run {}\nwrite_restart {}", split, file));
    Deck continued("read_restart " + file + "\n" + adaptive_styles() + "run 6000 upto",
                   MPI_COMM_SELF, "plain");
    EXPECT_LT(difference(whole.cells("V m Cai SL length"), continued.cells("V m Cai SL length")),
              1e-9)
        << split;
  }
}

// With no channels, the cells can only share the stimulus's charge: 2 x 500 pA x 1 ms.
TEST(Adaptive, ConservesCharge)
{
  std::string closed = "adaptive yes set Cm v_size";
  for (const char *name : {"gNa", "gK1", "gto", "gKur", "gKr", "gKs", "gCaL", "gbNa", "gbCa",
                           "INaKmax", "INaCamax", "IpCamax"})
    closed += fmt::format(" set {} 0", name);
  Deck deck(sheet(6, 8) + "pair_style cardiac/junction\npair_coeff * * 150\n" +
            "variable size atom 80+5*(mol%7)\ngroup two molecule 1 2\n" +
            timed_cells("courtemanche", closed) +
            "fix pace two cardiac/stimulus 500 110 1000\ntimestep 10\nrun 777");
  double charge = 0.0, highest = 0.0;
  for (const auto &[id, row] : deck.cells("V Cm")) {
    charge += (row[0] + 81.18) * row[1];
    highest = std::max(highest, row[0] + 81.18);
  }
  EXPECT_NEAR(charge, 1000.0, 1e-6);
  EXPECT_LT(highest, 1.0);    // it has spread
}

TEST(Adaptive, AFaultIsReportedWithItsCell)
{
  Deck deck(sheet(6, 8) + timed_cells("courtemanche", "adaptive yes") +
            "group one molecule 20\nfix pace one cardiac/stimulus 2e6 110 1000\ntimestep 10\n");
  EXPECT_THAT(deck.error_of("run 300"), HasSubstr("in cell 20 at"));
}

TEST(Adaptive, BadInputIsNamed)
{
  expect_errors(sheet(2, 2),
                {{timed_cells("control", "adaptive maybe"), "value of adaptive"},
                 {timed_cells("control", "longest 100"), "requires adaptive yes"},
                 {timed_cells("control", "adaptive yes longest 0"), "the longest step"},
                 {CONTACTS + timed_cells("control", "adaptive yes") +
                      "fix move all cardiac/clump load yes section 5\ntimestep 0.5\nrun 0",
                  "the keyword longest"}});
  EXPECT_THAT(
      Deck(sheet(2, 2) + timed_cells("control", "adaptive yes longest 5") + "timestep 4\nrun 0")
          .log(),
      HasSubstr("takes no long steps"));
}

TEST(AdaptiveAccuracy, PacedAndPrematureBeats)
{
  const std::string strand = sheet(1, 50) + JUNCTIONS + "group end molecule 1:8\n";
  for (const char *entry : {"courtemanche", "control", "land"}) {
    const std::string pace = "fix pace end cardiac/stimulus 4000 130 2000";
    expect_same_beats(strand, entry, pace + "\ntimestep 16\nrun 30000", 0.0);
    expect_same_beats(strand, entry, pace + " period 400000\ntimestep 16\nrun 49000", 400000.0);
  }
}

TEST(AdaptiveAccuracy, AShockWakesCellsAtOnce)
{
  expect_same_beats(sheet(1, 50) + JUNCTIONS + "group end molecule 1:3\n", "courtemanche",
                    "fix pace end cardiac/stimulus 60000 20 200\ntimestep 10\nrun 40000", 0.0);
}

TEST(AdaptiveAccuracy, ScarWithFibroblasts)
{
  expect_same_beats(
      sheet(16, 30, "", 2) +
          "region end block INF INF INF 400 INF INF\n"
          "create_fibrosis all diffuse 0.25 3 2\npair_style cardiac/junction\n"
          "group all_end region end\ngroup myocytes type 1\ngroup end intersect all_end myocytes\n"
          "pair_coeff * * 3\npair_coeff 1 1 1000\n",
      "courtemanche fibroblast",
      "fix pace end cardiac/stimulus 4000 0 2000\ntimestep 16\nrun 37500", 0.0);
}
