// A run that is saved and continued must go on as the unbroken one does.

#include "deck.h"

#include "fmt/format.h"
#include "lmptype.h"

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

// LAMMPS reads a restart file only with the integer sizes that wrote it.
constexpr bool READS_SAMPLE_RESTART = sizeof(LAMMPS_NS::imageint) == 4;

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

}    // namespace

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
      {edited("version 1", "version 2"), "line 2: format version 2"},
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
