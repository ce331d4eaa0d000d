// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A run that is saved and continued must go on as the unbroken one does.

#include "deck.h"

#include "fmt/format.h"
#include "lmptype.h"
#include "modify.h"

using testing::HasSubstr;

namespace {

// Irregular and periodic, with bonds that break, a cell step of its own and pulses on both sides
// of the steps at which runs are split.
std::string tissue()
{
  return box("0 160 -200 800", "p f p", 2) +
         "region sheet block INF INF 0 600 INF INF\n"
         "create_cells 1 region sheet packing random 4\ncreate_contacts all 1.5\nset mol 20*23 "
         "type 2\n"
         "region corner block INF 64 INF 300 INF INF\nregion base block INF INF INF 100 INF INF\n"
         "group corner region corner\ngroup base region base\n";
}

std::string styles(const std::string &timestep = "timestep 2.5\n")
{
  return "pair_style hybrid/overlay cardiac/contact cardiac/junction\n"
         "pair_coeff * * cardiac/contact 1e4 1e2 0.1 0.1 break 2500 1e9\n"
         "pair_coeff * * cardiac/junction 800\n"
         "variable g atom 1+y/1000\n"
         "fix move all cardiac/clump drag 5e-5\n"
         "fix anchor base cardiac/hold y\n"
         "fix pace corner cardiac/stimulus 9000 100 2000 period 11500 count 3\n"
         "compute shape all cardiac/shape\n"
         "compute bonds all cardiac/local contacts cell1\n"
         "compute count all reduce sum c_bonds inputs local\n"
         "fix cell all cardiac/cell atrial.cell control courtemanche every 2 "
         "scale gCaL v_g scale gK1 1.1 state " +
         source_path("tests/data/control-200-beats.state") + "\n" + timestep;
}

std::string from_text(const std::string &file)
{
  return box("0 160 -200 800", "p f p", 2) + "read_cells " + file + "\n";
}

void expect_same(Deck &whole, Deck &continued, double tolerance = 1e-9)
{
  const char *const states = "V m Cai Nai SL intf gCaL gK1 length angle";
  EXPECT_LT(difference(whole.cells(states), continued.cells(states)), tolerance);
  EXPECT_LT(difference(whole.discs("xu yu radius"), continued.discs("xu yu radius")), tolerance);
  EXPECT_LT(difference(whole.discs("vx vy fx fy"), continued.discs("vx vy fx fy")),
            1e3 * tolerance);
  for (const char *formula : {"time", "c_count", "c_shape[1]", "c_shape[2]", "f_anchor[2]"})
    EXPECT_NEAR(whole.value(formula), continued.value(formula), 1e-6) << formula;
}

}    // namespace

class Restart : public testing::Test {
 protected:
  Deck whole{tissue() + styles() + "run 12000", MPI_COMM_SELF, "plain"};
  std::string file = scratch_path("saved");

  // On other ranks and another back end than the test's own.
  void save_alone(const std::string &commands)
  {
    if (world_rank() == 0) Deck(tissue() + styles() + commands, MPI_COMM_SELF, "plain");
    MPI_Barrier(MPI_COMM_WORLD);
  }
};

TEST_F(Restart, TheTissueBreaksOnBothSidesOfTheSplit)
{
  Deck deck(tissue() + styles() + "run 0");
  const double start = deck.value("c_count");
  deck << "run 9001";
  EXPECT_LT(deck.value("c_count"), start);
  EXPECT_LT(whole.value("c_count"), deck.value("c_count"));
}

TEST_F(Restart, WriteRestartOntoTheseRanks)
{
  for (const int split : {4801, 9001}) {
    save_alone(fmt::format("run {}\nwrite_restart {}", split, file));
    Deck continued("read_restart " + file + "\n" + styles() + "run 12000 upto");
    expect_same(whole, continued);
  }
}

TEST_F(Restart, PeriodicFileOntoOneRank)
{
  run_deck(tissue() + styles() + "restart 9001 " + file + ".*\nrun 9500");
  Deck continued("read_restart " + file + ".9001\n" + styles() + "run 12000 upto", MPI_COMM_SELF,
                 "plain");
  expect_same(whole, continued);
}

TEST_F(Restart, FileForEachRank)
{
  run_deck(tissue() + styles() + "run 9001\nwrite_restart " + file + ".%");
  Deck continued("read_restart " + file + ".%\n" + styles() + "run 12000 upto");
  expect_same(whole, continued);
}

// Without it, LAMMPS would go back to time 0, and the first pulse would come again.
TEST_F(Restart, ForgottenTimestepIsNoticed)
{
  save_alone("restart 4801 " + file + ".*\nrun 5000");
  Deck continued("read_restart " + file + ".4801\n" + styles("") + "run 12000 upto");
  EXPECT_THAT(continued.log(), HasSubstr("clock has been corrected"));
  expect_same(whole, continued);
}

TEST_F(Restart, TwoHalfRunsAreBitForBitOnOneRank)
{
  save_alone("run 9001\nwrite_restart " + file);
  Deck continued("read_restart " + file + "\n" + styles() + "run 12000 upto", MPI_COMM_SELF,
                 "plain");
  EXPECT_EQ(whole.cells("V Cai SL"), continued.cells("V Cai SL"));
  EXPECT_EQ(whole.discs("y radius"), continued.discs("y radius"));
}

TEST_F(Restart, TextOntoTheseRanksAndBack)
{
  save_alone("run 4801\nwrite_cells " + file);
  run_deck(from_text(file) + styles() + "run 9001 upto\nwrite_cells " + file);
  Deck continued(from_text(file) + styles() + "run 12000 upto", MPI_COMM_SELF, "plain");
  expect_same(whole, continued);
}

// Stopped by fix halt, which uses the timer's timeout, on a step with no output.
TEST_F(Restart, RunThatStopsEarly)
{
  run_deck(tissue() + styles() +
           "variable now equal step\nfix stop all halt 1 v_now == 9001 error continue\nrun "
           "20000\nwrite_restart " +
           file);
  Deck continued("read_restart " + file + "\n" + styles() + "run 12000 upto");
  expect_same(whole, continued);
}

TEST_F(Restart, TimerTimeout)
{
  Deck first(
      tissue() + styles() +
      "run 9000\ntimer timeout 0:00:01 every 7\nrun 100000000\ntimer timeout off\nwrite_restart " +
      file);
  const double stopped = first.value("step");
  ASSERT_LT(stopped, 1e8);
  const std::string finish = fmt::format("run {:.0f} upto", std::max(stopped, 12000.0) + 500);
  Deck continued("read_restart " + file + "\n" + styles() + finish);
  whole << finish;
  expect_same(whole, continued, 1e-7);
}

namespace {

std::string diseased_tissue()
{
  return box("-200 400 -200 800", "f f p", 3) +
         "region sheet block 0 160 0 600 INF INF\nvariable bend atom 90+x/20\n"
         "create_cells 1 region sheet fiber v_bend\ncreate_fibrosis all diffuse 0.1 3 3\n"
         "group muscle type 1\ncreate_cells 2 beside muscle 0.5 8\ncreate_contacts all 1.5\n"
         "create_fibrosis all interstitial 0.2 5 200\n"
         "region low block INF INF INF 100 INF INF\nregion late block INF INF 500 INF INF INF\n"
         "group low region low\ngroup high region late\ngroup paced intersect low muscle\n"
         "group late intersect high muscle\n";
}

const char *const DISEASED_STYLES = R"(
pair_style hybrid/overlay cardiac/contact cardiac/junction
pair_coeff * * cardiac/contact 1e4 1e2 0.1 0.1 side 3e3 1e2 stiffen 5 history no
pair_coeff * * cardiac/junction 300
pair_coeff 1 2 cardiac/junction 3
pair_coeff 2 2 cardiac/junction 3
variable part atom (y+200)/1000
variable wait atom 4*y
variable lift equal 5*sin(time/1e4)
fix cell all cardiac/cell atrial.cell land+sac_manchester fibroblast NULL every 2 set SLsac 2.1 apply af_kit v_part block gKr v_part 0.5 2
fix move all cardiac/clump load yes drag 5e-5
fix base low cardiac/hold x y
fix top high cardiac/hold y v_lift
fix pace paced cardiac/stimulus 9000 100 2000 s2 v_wait on late
fix act all cardiac/activation
fix tips all cardiac/rotor 700
fix rate all cardiac/frequency 30000 band 0 100
compute cv all cardiac/velocity act
compute egm all cardiac/electrogram point 80 300 100
timestep 2
)";

void expect_same_disease(Deck &a, Deck &b, double tolerance)
{
  const char *const states = "V Cai SL gCaL gKr ISAC stress angle";
  EXPECT_LT(difference(a.cells(states), b.cells(states)), tolerance);
  const Names measures{"f_act[1]", "f_act[5]", "f_act[6]", "c_cv[1]", "f_rate[1]"};
  EXPECT_LT(difference(a.per_cell(measures), b.per_cell(measures)), tolerance);
  for (const char *formula : {"c_egm[1]", "f_top[2]", "f_tips[1]", "gyration(all)"})
    EXPECT_NEAR(a.value(formula), b.value(formula), tolerance * std::abs(a.value(formula)))
        << formula;
}

}    // namespace

TEST_F(Restart, FibroticTissueWithFeedbackAndMeasures)
{
  const std::string saved = scratch_path("diseased."), finish = "run 16000 upto\n";
  Deck whole(diseased_tissue() + DISEASED_STYLES + "restart 1001 " + saved +
             "*\nrun 1100\nrestart 0\n" + "run 5901\nwrite_cells " + saved + "cells\n" + finish);
  Deck continued("read_restart " + saved + "1001\n" + DISEASED_STYLES + finish, MPI_COMM_SELF,
                 "plain");
  expect_same_disease(whole, continued, 1e-6);
  Deck from_text(box("-200 400 -200 800", "f f p", 3) + "read_cells " + saved + "cells\n" +
                 DISEASED_STYLES + finish);
  expect_same_disease(whole, from_text, 1e-6);
  EXPECT_GT(whole.per_cell({"f_act[6]"}).at(20)[0], 0.0);
}

// tests/data/in.samples wrote these files. They must never be written again.
TEST(StoredFiles, VersionTwoStillOpens)
{
  const std::string rest = std::string(BOTH_PAIRS) +
                           "pair_coeff * * cardiac/contact 1e4 1e2 0.1 0.1 history no\n" + CELL +
                           CLUMP + "fix act all cardiac/activation\ntimestep 4\nrun 12000 upto";
  Deck fresh(sheet(3, 2, "packing brick") +
             "create_fibrosis all interstitial 0.5 1 1000\n"
             "fix pace all cardiac/stimulus 2000 0 2000\n" +
             rest);
  const std::string sample = source_path("tests/data/version-2.");
  Names starts{box("-200 300 -200 400") + "read_cells " + sample + "cells\n"};
  if (READS_SAMPLE_RESTART) starts.push_back("read_restart " + sample + "restart\n");
  for (const std::string &start : starts) {
    Deck stored(start + rest);
    EXPECT_LT(difference(fresh.discs("x y radius"), stored.discs("x y radius")), 1e-6);
    EXPECT_LT(difference(fresh.per_cell({"f_act[1]"}), stored.per_cell({"f_act[1]"})), 1e-6);
    for (Deck *deck : {&fresh, &stored})
      if (!deck->lammps().modify->get_compute_by_id("n"))
        *deck << "compute j all cardiac/local junctions conductance\ncompute n all reduce sum c_j "
                 "inputs local\nrun 0";
    EXPECT_EQ(stored.value("c_n"), fresh.value("c_n"));
  }
}

TEST(StoredFiles, ParametersOfVersionOneStillOpen)
{
  const std::string rest = " control\nfix pace all cardiac/stimulus 2000 0 2000\nrun 5000";
  Deck old(lone_cells(1) + "fix cell all cardiac/cell " + source_path("tests/data/version-1.cell") +
           rest);
  Deck now(lone_cells(1) + "fix cell all cardiac/cell atrial.cell" + rest);
  EXPECT_EQ(old.cells("V Cai SL"), now.cells("V Cai SL"));
}

TEST(StoredFiles, BondsOfVersionOneCanBecomeHistoryFree)
{
  Deck deck(box("-200 300 -200 400") + "read_cells " + source_path("tests/data/version-1.cells") +
            "\npair_style cardiac/contact\npair_coeff * * 1e4 1e2 0 0 history no\n" + CLUMP +
            "compute c all cardiac/local contacts fs\ncompute most all reduce sumsq c_c inputs "
            "local\nrun 0");
  EXPECT_NEAR(deck.value("c_most"), 0.0, 1e-18);
}

// tests/data/in.samples wrote these files with format version 1. They must never be written again.
TEST(StoredFiles, VersionOneStillOpens)
{
  const std::string rest = std::string(BOTH_PAIRS) + CELL + CLUMP +
                           "timestep 4\ncompute shape all cardiac/shape\nrun 12000 upto";
  for (const std::string &start :
       {"read_restart " + source_path("tests/data/version-1.restart") + "\n",
        box("-200 300 -200 400") + "read_cells " + source_path("tests/data/version-1.cells") +
            "\n"}) {
    if (!READS_SAMPLE_RESTART && start.rfind("read_restart", 0) == 0) continue;
    Deck stored(start + rest);
    Deck fresh(sheet(3, 2, "packing brick") + "fix pace all cardiac/stimulus 2000 0 2000\n" + rest);
    EXPECT_LT(difference(fresh.cells("V Cai SL angle"), stored.cells("V Cai SL angle")), 1e-4);
    EXPECT_LT(difference(fresh.discs("x y radius"), stored.discs("x y radius")), 1e-4);
    EXPECT_NEAR(stored.value("c_shape[2]"), fresh.value("c_shape[2]"), 1e-4);
    EXPECT_EQ(stored.value("time"), 48000.0);
  }
}

TEST(StoredFiles, DamagedTextIsRefusedAndChangesNothing)
{
  const std::string good = text_of(source_path("tests/data/version-1.cells"));
  const auto edited = [&](const std::string &from, const std::string &to) {
    return std::string(good).replace(good.find(from), from.size(), to);
  };
  std::vector<std::pair<std::string, std::string>> cases{
      {"", "is empty"},
      {edited("version 1", "version 9"), "line 2: format version 9"},
      {edited("units micro", "units si"), "is in units si"},
      {edited("period 0", "period 500"), "periods 500"},
      {edited("cells 6", "cells 7"), "has 6 cells, but says 7"},
      {edited("type 1", "type 2"), "the box has 1 types"},
      {edited("cell 2 ", "cell 1 "), "has cell 1 twice"},
      {edited(" mass ", " weight "), "line 12: expected 'mass'"},
      {edited("radius 8.", "radius 8,"), "decimal comma"}};
  for (std::size_t length = 60; length + 2 < good.size(); length += good.size() / 23)
    cases.emplace_back(good.substr(0, length), "bad.cells, line");
  for (const auto &[text, cause] : cases) {
    Deck deck(box("-200 300 -200 400"));
    EXPECT_THAT(deck.error_of("read_cells " + scratch_file("bad.cells", text)), HasSubstr(cause));
    EXPECT_EQ(deck.value("atoms"), 0.0);
  }
}

TEST(StoredFiles, MismatchedStateIsRefused)
{
  if (!READS_SAMPLE_RESTART)
    GTEST_SKIP() << "the sample restart file is of the default integer sizes";
  const std::string sample = source_path("tests/data/version-1.");
  EXPECT_THAT(
      Deck("read_restart " + sample + "restart")
          .error_of("pair_style none\nfix cell all cardiac/cell atrial.cell courtemanche\nrun 0"),
      HasSubstr("its state is of model courtemanche+rice"));
  std::string text = text_of(sample + "cells");
  Deck deck(box("-200 300 -200 400") + "read_cells " +
            scratch_file("odd.cells", text.replace(text.find(" Cai "), 5, " Cax ")));
  EXPECT_THAT(deck.error_of(CELL + std::string("run 0")),
              HasSubstr("cell 1: its saved state lacks Cai"));
  const std::string restart = text_of(sample + "restart");
  EXPECT_THAT(Deck().error_of("read_restart " +
                              scratch_file("short.restart", restart.substr(0, restart.size() / 2))),
              HasSubstr("Incomplete or corrupted"));
}

TEST(StoredFiles, FailedWriteIsNamed)
{
  Deck deck(sheet(3, 2));
  EXPECT_THAT(deck.error_of("write_cells " + scratch_path("nowhere/x")),
              HasSubstr("nowhere/x: No such file"));
  EXPECT_THAT(deck.error_of("write_cells /dev/full"), HasSubstr("No space left"));
}
