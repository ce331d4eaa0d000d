// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Outlets, inlets, walls, the box, and the ends of a series.

#include "flows.h"
#include "utils.h"

using testing::HasSubstr;
using testing::Not;

namespace {

// A ring of radii 20 and 45 about (50, 50).
XY ring(double x, double y)
{
  const double radius = 45.0 - 0.25 * y, angle = 2.0 * M_PI * x / 100.0;
  return {50.0 + radius * std::cos(angle), 50.0 + radius * std::sin(angle)};
}

std::string speeding_up()
{
  const auto uniform = [](double speed, const char *name) {
    return Grid{[=](double, double) { return XY{speed, 0.0}; }}.write(name);
  };
  return collection("series.pvd", {{0.0, uniform(0.0, "s0.vtu")},
                                   {10000.0, uniform(2e-4, "s1.vtu")},
                                   {25000.0, uniform(4e-4, "s2.vtu")}});
}

}    // namespace

TEST(PlateletBoundary, OutletDeletesExactlyThoseThatReachIt)
{
  // The outlet is a side of the mesh, a face of the box, or both.
  for (const auto &[box_end, mesh_end] : {XY{150, 100}, XY{100, 150}, XY{100, 100}}) {
    Deck deck(vessel("f f p", fmt::format("0 {} 0 100", box_end)) +
              "region start block 0 100 0 100 INF INF\n"
              "create_platelets 1 random 3000 1 start shape 3 0.5 3 1 1\n" +
              flow_fix(Grid{poiseuille, 28, {0, 0}, {mesh_end, 100}}.write("channel.vtu")));
    Table expected;
    for (const auto &[id, p] : deck.discs("x y"))
      if (const double x = p[0] + 75000.0 * poiseuille(0, p[1])[0]; x < 100.0)
        expected[id] = {x, p[1]};
    deck << "run 300";
    EXPECT_LT(difference(expected, deck.discs("x y")), 1e-12);
    EXPECT_EQ(deck.value("atoms"), expected.size());
    EXPECT_EQ(deck.value("f_flow[1]"), 3000 - expected.size());
    EXPECT_THAT(deck.log(), Not(HasSubstr("WARNING: Lost")));
  }
}

TEST(PlateletBoundary, RecyclingKeepsTheStreamline)
{
  for (const double sense : {1.0, -1.0}) {
    Grid grid{[=](double x, double y) { return XY{sense * poiseuille(x, y)[0], 0.0}; }, 22};
    Deck deck(vessel() + "create_platelets 1 random 500 1 box shape 3 0.5 3 1 1\n" +
              flow_fix(grid.write("channel.vtu"), "outlet recycle"));
    const Table before = deck.discs("y");
    deck << "run 1000";
    EXPECT_LT(difference(before, deck.discs("y")), 3e-4);
    EXPECT_NEAR(deck.value("f_flow[1]"), 500 * 2.5 * 2.0 / 3.0, 60.0);
  }
}

TEST(PlateletBoundary, PeriodicBoxCarriesThemRound)
{
  // The mesh stops a rounding error short of the box, as one in single precision does.
  const Grid grid{poiseuille, 28, {0, 0}, {99.999, 100}};
  Deck deck(vessel("p f p") + "create_platelets 1 random 2000 1 box shape 3 0.5 3 1 1\n" +
            flow_fix(grid.write("short.vtu")));
  Table expected = deck.discs("x y");
  for (auto &[id, p] : expected) p[0] += 250000.0 * poiseuille(0, p[1])[0];
  deck << "run 1000";
  EXPECT_LT(difference(expected, deck.discs("xu y")), 1e-12);
}

TEST(PlateletBoundary, SlidesAlongAWallAndIsNotPushedOutOfAnInlet)
{
  const std::string fix = flow_fix(Grid{poiseuille}.write("channel.vtu"));
  Deck deck(vessel() + "create_platelets 1 single 30 1 0 " + TABLE_2[0].exact() + "\n" + fix +
            "fix pull all addforce 0.002 -0.02 0\nrun 100");
  const Row landed = deck.discs("x y").at(1);
  EXPECT_NEAR(landed[1], 0.0, 1e-3);
  deck << "run 100";
  EXPECT_GT(deck.discs("x").at(1)[0], landed[0] + 0.5);
  deck << "displace_atoms all move 0 20 0 units box\nfix pull all addforce -0.2 0 0\nrun 200";
  EXPECT_NEAR(deck.discs("x").at(1)[0], 0.0, 0.1);
  EXPECT_EQ(deck.value("atoms"), 1.0);
}

TEST(PlateletBoundary, NoneEscapesACurvedVessel)
{
  for (const int type : {5, 9, 22, 28}) {
    Grid grid{[](double x, double y) { return XY{2e-5 * (50 - y), 2e-5 * (x - 50)}; }, type};
    grid.columns = 24;
    grid.rows = 3;
    grid.warp = ring;
    Deck deck(vessel() + crowd(300) + flow_fix(grid.write("ring.vtu"), "outside delete") +
              "fix pull all addforce 0 -0.1 0\nrun 0");
    const double inside = deck.value("atoms");
    EXPECT_NEAR(inside, 300 * M_PI * (45 * 45 - 20 * 20) / 1e4, 30.0);
    EXPECT_EQ(deck.value("f_flow[2]"), 300.0 - inside);
    deck << "run 600";
    EXPECT_EQ(deck.value("atoms"), inside);
    for (const auto &[id, p] : deck.discs("x y")) {
      EXPECT_NEAR(std::hypot(p[0] - 50, p[1] - 50), 32.5, 12.7);
      EXPECT_LT(p[1], 40.0) << "platelet " << id << " is stuck on cells of type " << type;
    }
  }
}

TEST(PlateletBoundary, WallsOfCellDataAndOfBlankedCellsAreShut)
{
  Grid grid{[](double x, double y) { return XY{2e-5 * (50 - y) + 1e-4, 2e-5 * (x - 50)}; }, 9};
  grid.columns = 24;
  grid.warp = ring;
  grid.on_cells = true;
  Deck volumes(vessel() + platelet_at(50, 92) + platelet_at(28, 50) +
               flow_fix(grid.write("volumes.vtu")) + "run 1500");
  EXPECT_EQ(volumes.value("atoms"), 2.0);

  // The middle of three cells is hidden, and the flow slows down towards it.
  const std::string blanked =
      scratch_file("blanked.vti", R"(<VTKFile type="ImageData" version="2.1">
      <ImageData WholeExtent="0 3 0 1 0 0" Origin="0 0 0" Spacing="30 100 1"><Piece Extent="0 3 0 1 0 0">
      <PointData><DataArray type="Float64" Name="velocity" NumberOfComponents="2" format="ascii">
      1e-3 0 2e-4 0 2e-4 0 1e-3 0 1e-3 0 2e-4 0 2e-4 0 1e-3 0</DataArray></PointData>
      <CellData><DataArray type="UInt8" Name="vtkGhostType" format="ascii">0 32 0</DataArray></CellData>
      </Piece></ImageData></VTKFile>)");
  Deck holed(vessel() + platelet_at(10, 50) + platelet_at(45, 50) + platelet_at(70, 50) +
             flow_fix(blanked, "outside delete") + "run 400");
  EXPECT_NEAR(holed.discs("x").at(1)[0], 30.0, 1e-6);
  EXPECT_EQ(holed.value("f_flow[1]"), 1.0);
  EXPECT_EQ(holed.value("f_flow[2]"), 1.0);
}

TEST(PlateletBoundary, StartsOnAnInletThatRoundingHasMoved)
{
  Deck deck(vessel() + platelet_at(0, 50) +
            flow_fix(Grid{poiseuille, 28, {1e-5, 0}, {100, 100}}.write("late.vtu")) + "run 100");
  EXPECT_NEAR(deck.discs("x").at(1)[0], 25.0, 1e-4);
}

TEST(PlateletBoundary, OutsideTheMeshIsAnError)
{
  Deck deck(vessel("f f p", "0 200 0 100") + platelet_at(50, 50) + platelet_at(150, 50) +
            flow_fix(Grid{poiseuille}.write("channel.vtu")));
  EXPECT_THAT(deck.error_of("run 1"), HasSubstr("platelet 2 at (150, 50) is outside the flow"));
}

TEST(PlateletBoundary, SeriesHoldsLoopsOrStops)
{
  const std::string series = speeding_up(), start = vessel() + platelet_at(10, 50);
  const double once = 1.0 + 4.5;    // the integral of the speed over the series
  Deck unsaid(start + flow_fix(series) + "run 200"),
      holds(start + flow_fix(series, "end hold") + "run 200");
  EXPECT_NEAR(unsaid.discs("x").at(1)[0], 10.0 + once + 10.0, 1e-10);
  EXPECT_EQ(unsaid.discs("x"), holds.discs("x"));
  EXPECT_THAT(unsaid.log(), HasSubstr("the nearest snapshot holds"));
  EXPECT_THAT(holds.log(), Not(HasSubstr("the nearest snapshot holds")));
  Deck loops(start + flow_fix(series, "end loop") + "run 340");
  EXPECT_NEAR(loops.discs("x").at(1)[0], 10.0 + 3.0 * once + 1.0, 1e-10);
  Deck stops(start + flow_fix(series, "end error") + "run 100");
  EXPECT_THAT(stops.error_of("run 1"), HasSubstr("the run goes from time 25000 to 25250"));
}
