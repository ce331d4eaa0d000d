// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Which junctions set_junctions chooses, what it gives them, and what that outlasts.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>

using testing::HasSubstr;

namespace {

using Rows = std::vector<Row>;

const std::string NETWORK = "pair_style cardiac/junction\npair_coeff * * 1000 side 200\n"
                            "fix cell all cardiac/cell atrial.cell courtemanche\n";

// Cells 1 to 3 are one fibre, and 4 to 6 the next.
Rows after_setting(const std::string &commands, const std::string &names = "conductance")
{
  return Deck(sheet(2, 3) + NETWORK + commands + "\nrun 0").junctions(names);
}

Rows closed_by(const std::string &choice)
{
  Rows pairs;
  for (const Row &row : after_setting("group left molecule 1:3\ngroup right molecule 4:6\n"
                                      "group low molecule 1 2 4\nvariable up atom y>120\n"
                                      "region slot block INF INF 90 110 INF INF\n"
                                      "set_junctions " +
                                      choice))
    if (row[2] == 0.0) pairs.push_back({row[0], row[1]});
  return pairs;
}

struct Spread {
  double mean = 0.0, deviation = 0.0, least = HUGE_VAL;

  explicit Spread(const Rows &rows)
  {
    const auto count = static_cast<double>(rows.size());
    for (const Row &row : rows) mean += row[2] / count;
    for (const Row &row : rows) {
      deviation = std::hypot(deviation, (row[2] - mean) / std::sqrt(count));
      least = std::min(least, row[2]);
    }
  }
};

}    // namespace

TEST(SetJunctions, ChoosesByGroupRegionKindAndVariable)
{
  EXPECT_EQ(closed_by("low conductance 0"), (Rows{{1, 2}, {1, 4}}));
  EXPECT_EQ(closed_by("right conductance 0 with left"), (Rows{{1, 4}, {2, 5}, {3, 6}}));
  EXPECT_EQ(closed_by("all conductance 0 region slot"), (Rows{{1, 2}, {4, 5}}));
  EXPECT_EQ(closed_by("all conductance 0 kind side where v_up"), (Rows{{2, 5}, {3, 6}}));
  EXPECT_EQ(closed_by("left conductance 0 kind end"), (Rows{{1, 2}, {2, 3}}));
}

TEST(SetJunctions, VariablesSeeTheMiddleOfEachJunction)
{
  const std::string start = sheet(2, 3) + NETWORK;
  Deck deck(start + "variable g atom x+y\nset_junctions all conductance v_g\nrun 0");
  const Rows rows = deck.junctions("conductance x y");
  ASSERT_EQ(rows.size(), 7U);
  EXPECT_EQ(rows[0], (Row{1, 2, 108, 8, 100}));
  for (const Row &row : rows) EXPECT_NEAR(row[2], row[3] + row[4], 1e-10);
  EXPECT_EQ(deck.discs("x y"), Deck(start + "run 0").discs("x y"));
}

TEST(SetJunctions, ComputesInVariablesSeeTheCellsWhereTheyAre)
{
  Deck deck(sheet(2, 3, "packing brick") + NETWORK +
            "compute a all cardiac/atom area\nrun 0\n"
            "variable g atom c_a\nset_junctions all conductance v_g\nrun 0");
  EXPECT_THAT(deck.log(), testing::Not(HasSubstr("were moved")));
  EXPECT_NEAR(deck.junctions("conductance").at(0)[2], 1441.13, 0.01);
}

TEST(SetJunctions, OwnValuesOutlastPairCoeffAndFactorsFollowIt)
{
  const std::string set = "group one molecule 1 2\nset_junctions one conductance 30\n"
                          "set_junctions all scale 0.5\nrun 0\npair_coeff * * 80\n";
  const Rows rows = after_setting(set);
  EXPECT_EQ(rows[0], (Row{1, 2, 15}));
  EXPECT_EQ(rows[1], (Row{1, 4, 40}));
  EXPECT_EQ(after_setting(set + "set_junctions all reset"), after_setting("pair_coeff * * 80"));
  EXPECT_EQ(after_setting("set_junctions all remove kind side\nset_junctions all conductance 9"),
            (Rows{{1, 2, 9}, {2, 3, 9}, {4, 5, 9}, {5, 6, 9}}));
}

TEST(SetJunctions, DrawsHaveTheirMomentsOnAnyRanks)
{
  const auto drawn = [](const std::string &how, MPI_Comm comm = MPI_COMM_WORLD) {
    return Deck(sheet(50, 50) + "set_junctions all " + how + "\n" + NETWORK + "run 0", comm)
        .junctions("conductance");
  };
  const Spread uniform(drawn("conductance uniform 100 400 7")),
      normal(drawn("conductance normal 300 50 7")),
      lognormal(drawn("conductance lognormal 300 150 7")),
      wide(drawn("conductance normal 1 100 7"));
  EXPECT_NEAR(uniform.mean, 250, 5);
  EXPECT_NEAR(uniform.deviation, 300 / std::sqrt(12.0), 3);
  EXPECT_NEAR(normal.mean, 300, 3);
  EXPECT_NEAR(normal.deviation, 50, 2);
  EXPECT_NEAR(lognormal.mean, 300, 8);
  EXPECT_NEAR(lognormal.deviation, 150, 10);
  EXPECT_GT(wide.least, 0.0);
  EXPECT_NEAR(static_cast<double>(drawn("remove fraction 0.3 7").size()), 0.7 * 4900, 120);

  // One seed for the choice and the value must not tie them together.
  const std::string both = "conductance uniform 0 100 7 fraction 0.5 7";
  Rows rows = drawn(both);
  EXPECT_EQ(rows, drawn(both, MPI_COMM_SELF));
  EXPECT_NE(rows, drawn("conductance uniform 0 100 8 fraction 0.5 7"));
  rows.erase(std::remove_if(rows.begin(), rows.end(), [](Row &row) { return row[2] > 100; }),
             rows.end());
  EXPECT_NEAR(Spread(rows).mean, 50, 3);
}

TEST(SetJunctions, ReadsFilesAsPeopleSaveThem)
{
  for (const char *text :
       {"2 1 30\n5 6 0\n", "\xEF\xBB\xBF# mine\r\n\r\n1\t2\t3e1\r\n6 5 0 # cut\r\n2 1 30",
        "a b G\n1.0e+00 2.0e+00 30\n5 6 0\n", "nS note cell2 cell1\n30 x 1 2\n0 y 5 6\n"}) {
    const std::string read = "set_junctions all file " + scratch_file("pairs.txt", text);
    EXPECT_EQ(after_setting(read + " unlisted remove"), (Rows{{1, 2, 30}, {5, 6, 0}})) << text;
    EXPECT_EQ(after_setting(read)[1], (Row{1, 4, 200}));
  }
  const Rows rows =
      after_setting("group few molecule 5 6\nset_junctions few file " + scratch_path("pairs.txt"));
  EXPECT_EQ(rows.front()[2], 1000);
  EXPECT_EQ(rows.back()[2], 0);
}

// Two cells across a periodic box have two junctions.
TEST(SetJunctions, ReadsTheLastSnapshotOfItsOwnDump)
{
  const std::string start =
      box("0 32 0 500", "p f p") + "create_cells 1 region box\ncreate_contacts all 0.5\n" + NETWORK;
  const std::string file = scratch_path("junctions.dump");
  for (const char *index : {"", "index"}) {
    Deck first(
        start +
        fmt::format("compute gaps all cardiac/local junctions cell1 cell2 conductance\n"
                    "dump out all local 1 {} {} c_gaps[*]\ndump_modify out format float %.17g\n"
                    "run 0\nset_junctions all scale lognormal 1 0.5 3\n"
                    "set_junctions all remove kind end fraction 0.5 3\nrun 1\nundump out",
                    file, index));
    EXPECT_EQ(Deck(fmt::format("{}set_junctions all file {} unlisted remove\nrun 0", start, file))
                  .junctions("conductance"),
              first.junctions("conductance"));
  }
}

TEST(SetJunctions, BadLinesAreNamedAndChangeNothing)
{
  const std::string head =
      "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ENTRIES\n2\nITEM: ENTRIES a b c\n1 2 5\n";
  const Cases cases{
      {"1 2 5\n1 3 5\n", "bad.txt, line 2: cells 1 and 3 have no junction"},
      {"1 2 5\n\n8 9 5\n1 3 5\n", "line 3: there is no cell 8"},
      {"1 2 5\n6 60 5\n", "line 2: there is no cell 60"},
      {"1 2 5\n4 4 5\n", "line 2: cells 4 and 4 have no junction"},
      {"1 2 5\n3 6 5\n", "line 2: cells 3 and 6 have no junction, as it has been removed"},
      {"1 2 5\n5 6 -1\n", "line 2: the conductance must not be negative"},
      {"1 2 5\n2 1 6\n", "line 2: line 1 has given"},
      {"1 2 5\n5 6\n", "line 2: there are 2 values"},
      {"1 2 5\n5 6 nan\n", "line 2: 'nan' is not a finite number"},
      {"1 2 5\n5.5 6 1\n", "line 2: '5.5' is no cell ID"},
      {"1 2 5 7\n", "line 1: expected 'cell1 cell2 nS'"},
      {"cell1 cell2 current\n1 2 5\n", "line 2: the columns must include"},
      {"ITEM: NUMBER OF ENTRIES\n1\nITEM: ENTRIES a b c d\n1 2 0 5\n", "more than three columns"},
      {"# none\n", "has no rows"},
      {head, "has 1 rows, but says 2"},
      {head + "1.23457e+06 2 5\n", "may have lost digits"}};
  Deck deck(sheet(2, 3) + NETWORK + "group top molecule 3 6\nset_junctions top remove\nrun 0");
  const Rows before = deck.junctions("conductance");
  for (const auto &[text, cause] : cases)
    EXPECT_THAT(deck.error_of("set_junctions all file " + scratch_file("bad.txt", text)),
                HasSubstr(cause));
  EXPECT_THAT(deck.error_of("variable g atom 150-y\nset_junctions all conductance v_g"),
              HasSubstr("not negative, but is -50"));
  EXPECT_THAT(deck.error_of("set_junctions all remove fraction v_g 1"), HasSubstr("from 0 to 1"));
  EXPECT_EQ((deck << "run 0").junctions("conductance"), before);
  expect_errors(lone_cells(2), {{"set_junctions all remove", "use create_contacts first"}});
}

TEST(SetJunctions, EntersTheStableStep)
{
  const std::string start = sheet(2, 1) + NETWORK;
  EXPECT_NO_THROW(run_deck(start + "set_junctions all conductance 2e4\nrun 1"));
  expect_errors(start, {{"set_junctions all conductance 3e4\nrun 1", "not stable for the coupling"},
                        {"fix more all cardiac/coupling 150\nrun 1", "not stable for the coupling"},
                        {"variable f equal 1\nfix more all cardiac/coupling v_f max 150\nrun 1",
                         "not stable for the coupling"}});
}

TEST(SetJunctions, FollowCellsThroughNewIdsAndCopies)
{
  Deck deck(sheet(2, 3) + NETWORK +
            "variable g atom x+y\nset_junctions all conductance v_g\n"
            "variable turned atom 7-mol\nset group all mol v_turned\nrun 0");
  ASSERT_EQ(deck.junctions("end").size(), 7U);
  for (const Row &row : deck.junctions("conductance x y"))
    EXPECT_NEAR(row[2], row[3] + row[4], 1e-10);
  const double mean = Spread(deck.junctions("conductance")).mean;
  EXPECT_NEAR(Spread((deck << "replicate 2 1 1\nrun 0").junctions("conductance")).mean, mean,
              1e-10);
}

TEST(SetJunctions, ANewCellInheritsNothingWithAnId)
{
  EXPECT_EQ(after_setting(
                "set_junctions all conductance 7\ngroup last molecule 6\n"
                "delete_atoms group last\ncreate_cells 1 single 24 250 0\ncreate_contacts all 0.5")
                .back(),
            (Row{5, 6, 1000}));
}
