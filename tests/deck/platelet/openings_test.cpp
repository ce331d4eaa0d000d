// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Which sides of a flow are taken as openings, and naming them in the deck.

#include "flows.h"
#include "utils.h"

using testing::HasSubstr;

namespace {

// A vortex in a closed square under a sliding lid, whose ends have the lid's speed.
XY lid_driven(double x, double y)
{
  if (y == 100.0) return {1e-3, 0.0};
  const double a = x / 100.0, b = y / 100.0, bump = a * (1.0 - a);
  return {16e-3 * bump * bump * b * (3.0 * b - 2.0),
          32e-3 * bump * (1.0 - 2.0 * a) * b * b * (1.0 - b)};
}

// It passes through every side of the vessel.
XY slanted(double /*x*/, double /*y*/)
{
  return {1e-3, 5e-4};
}

// The lines that follow the heading in the log.
std::string logged_openings(Deck &deck)
{
  const std::string log = deck.log();
  const std::size_t begin = log.find('\n', log.rfind("Openings of")) + 1;
  std::size_t end = begin;
  while (log.compare(end, 2, "  ") == 0) end = log.find('\n', end) + 1;
  return log.substr(begin, end - begin);
}

}    // namespace

TEST(PlateletBoundary, NoneLeavesACavityUnderASlidingLid)
{
  const auto check = [](const Grid &grid) {
    Deck deck(vessel() + crowd(300) + flow_fix(grid.write("cavity.vtu")) + "run 600");
    EXPECT_EQ(deck.value("atoms"), 300.0) << grid.cell_type;
    EXPECT_EQ(logged_openings(deck), "  none\n") << grid.cell_type;
  };
  for (const int type : {5, 9, 22, 28}) check({lid_driven, type, {0, 0}, {100, 100}, 10, 10});
}

// The corners of the inlet have its speed, which points into the converging walls.
TEST(PlateletBoundary, WallsBesideAPlugInletStayWalls)
{
  const auto narrowing = [](double x, double y) { return XY{x, 50 + (y - 50) * (1 - 0.006 * x)}; };
  const auto plug = [](double x, double y) {
    const bool on_wall = x > 0.0 && std::abs(y - 50.0) > 49.9 * (1.0 - 0.006 * x);
    return XY{on_wall ? 0.0 : 1e-3, 0.0};
  };
  const Grid grid{plug, 9, {0, 0}, {100, 100}, 10, 10, narrowing};
  Deck deck(vessel() + platelet_at(0.5, 0.6) + flow_fix(grid.write("nozzle.vtu")) + "run 30");
  EXPECT_EQ(deck.value("atoms"), 1.0);
  EXPECT_EQ(logged_openings(deck), "  inlet facing -x, at x = 0 and y from 0 to 100\n"
                                   "  outlet facing +x, at x = 100 and y from 30 to 70\n");
}

TEST(PlateletBoundary, LogNamesTheOpeningsOnce)
{
  const std::string file = Grid{poiseuille}.write("channel.vtu");
  Deck deck(vessel("f f p", "0 80 0 100") + flow_fix(file) + "run 1\nrun 1");
  EXPECT_EQ(logged_openings(deck), "  inlet facing -x, at x = 0 and y from 0 to 100\n"
                                   "  outlet facing +x, at x = 80 and y from 0 to 100\n");
  EXPECT_EQ(deck.log().find("Openings of"), deck.log().rfind("Openings of"));
  Deck periodic(vessel("p f p") + flow_fix(file) + "run 1");
  EXPECT_EQ(logged_openings(periodic), "  none\n");
}

TEST(PlateletBoundary, OnlyNamedSidesAreOpen)
{
  // Free, the first would leave on the right and the second through the top.
  const std::string start = vessel() + platelet_at(90, 50) + platelet_at(10, 95) +
                            "region gap block 99 101 40 60 INF INF\n";
  const std::string file = Grid{slanted}.write("slanted.vtu");
  const std::map<std::string, Names> stay = {{"auto", {}},          {"none", {"1", "2"}},
                                             {"xhi", {"2"}},        {"yhi", {"1"}},
                                             {"region gap", {"2"}}, {"yhi region gap xlo", {}}};
  for (const auto &[names, expected] : stay) {
    Deck deck(start);
    deck << flow_fix(file, "openings " + names) << "run 100";
    Names left;
    for (const auto &[id, row] : deck.discs("x")) left.push_back(std::to_string(id));
    EXPECT_EQ(left, expected) << names;
    EXPECT_EQ(deck.value("f_flow[1]"), 2 - expected.size()) << names;
  }
  Deck deck(start + flow_fix(file, "openings xlo region gap") + "run 0");
  EXPECT_THAT(deck.log(), HasSubstr("as named"));
  EXPECT_EQ(logged_openings(deck), "  inlet facing -x, at x = 0 and y from 0 to 100\n"
                                   "  outlet facing +x, at x = 100 and y from 40 to 60\n");
}

TEST(PlateletBoundary, NamedSideOfStillFluidLetsAPushedPlateletOut)
{
  for (const bool named : {false, true}) {
    Deck deck(vessel() + platelet_at(50, 5) +
              flow_fix(Grid{still}.write("still.vtu"), named ? "openings ylo" : "") +
              "fix pull all addforce 0 -0.1 0\nrun 100");
    EXPECT_EQ(deck.value("atoms"), named ? 0.0 : 1.0);
  }
}

TEST(PlateletInput, Openings)
{
  const std::string file = Grid{poiseuille}.write("channel.vtu");
  expect_errors(
      vessel() + "region inner sphere 50 50 0 5\nvariable drift equal step\n"
                 "region moving sphere 100 50 0 20 move v_drift NULL NULL\n",
      {{flow_fix(file, "openings"), "region, auto, none) is missing"},
       {flow_fix(file, "openings xhigh"), "the nearest is 'xhi'"},
       {flow_fix(file, "openings region vein"), "region vein does not exist"},
       {flow_fix(file, "openings region inner region box"), "takes one region"},
       {flow_fix(file, "openings region inner") + "run 0", "no part of the flow's boundary"},
       {flow_fix(file, "openings region moving") + "run 0", "must not move"},
       {flow_fix(file, "openings region inner") + "region inner delete\nrun 0",
        "region inner does not exist"}});
  expect_errors(vessel("p f p"), {{flow_fix(file, "openings xhi") + "run 0", "'openings xhi'"}});
}
