// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Flow files of every kind give the field that they hold.

#include "flows.h"
#include "utils.h"

#include <regex>

namespace {

XY linear(double x, double y)
{
  return {1e-6 * (3.0 + 2.0 * x - 5.0 * y), 1e-6 * (7.0 * x - 2.0 * y)};
}

XY quadratic(double x, double y)
{
  return {1e-8 * (x * x + 3.0 * x * y - y * y), 1e-8 * (2.0 * x * x - 2.0 * x * y - 1.5 * y * y)};
}

// The largest error of velocity, vorticity and shear rate at random points.
double error_of(const std::string &file, const Velocity &u, const std::string &keywords = "")
{
  Deck deck(vessel() + crowd(300) + flow_fix(file, keywords) + "run 0");
  Table exact = deck.discs("x y");
  for (auto &[id, row] : exact) {
    const double x = row[0], y = row[1];
    const auto by_x = [&](int i) { return 0.5 * (u(x + 1, y)[i] - u(x - 1, y)[i]); };
    const auto by_y = [&](int i) { return 0.5 * (u(x, y + 1)[i] - u(x, y - 1)[i]); };
    row = {u(x, y)[0], u(x, y)[1], by_x(1) - by_y(0),
           std::hypot(by_x(0) - by_y(1), by_x(1) + by_y(0))};
  }
  return difference(exact, deck.platelets("ux uy vorticity shear"));
}

std::string replaced(const std::string &text, const char *from, const char *to)
{
  return std::regex_replace(text, std::regex(from), to);
}

// As a script would write it: version 3, single precision, a boundary line, a name of its own.
const char *const BY_HAND = R"(# vtk DataFile Version 3.0
two triangles
ASCII
DATASET UNSTRUCTURED_GRID
POINTS 4 float
0 0 5  100 0 5
100 100 5  0 100 5
CELLS 3 11
2 0 1
3 0 1 2
3 0 3 2
CELL_TYPES 3
3 5 5
POINT_DATA 4
SCALARS p float 1
LOOKUP_TABLE default
1 2 3 4
VECTORS other float
0 0 0 0 0 0 0 0 0 0 0 0
VECTORS U float
3e-6 0 0  203e-6 700e-6 0  -297e-6 500e-6 0  -497e-6 -200e-6 0
)";

}    // namespace

TEST(PlateletFiles, EveryCellHoldsALinearFieldEvenWhenBent)
{
  for (const int type : {5, 6, 7, 9, 22, 23, 28, 34, 69, 70}) {
    Grid grid{linear, type};
    grid.warp = wavy;
    EXPECT_LT(error_of(grid.write("bent.vtu"), linear), 1e-6) << type;
  }
  EXPECT_LT(error_of(Grid{linear, 8}.write("pixels.vtu"), linear), 1e-12);
}

TEST(PlateletFiles, QuadraticCellsHoldAQuadraticField)
{
  for (const int type : {22, 23, 28, 34, 69, 70})
    EXPECT_LT(error_of(Grid{quadratic, type}.write("cells.vtu"), quadratic), 1e-12) << type;
  EXPECT_GT(error_of(Grid{quadratic, 9}.write("cells.vtu"), quadratic), 1e-2);
}

TEST(PlateletFiles, EveryFormat)
{
  for (const char *name :
       {"a.vtk", "a.binary.vtk", "a.vtu", "a.ascii.vtu", "a.vti", "a.vtr", "a.vtp"})
    for (const int components : {2, 3}) {
      Grid grid{linear, 9};
      grid.components = components;
      EXPECT_LT(error_of(grid.write(name), linear), 1e-9) << name;
    }
}

TEST(PlateletFiles, AsPeopleSaveThem)
{
  const std::string text = BY_HAND, mark = "\xEF\xBB\xBF";
  for (const std::string &saved :
       {text, mark + text, replaced(text, "\n", "\r\n"), replaced(text, "  ", "\t"),
        text.substr(0, text.size() - 1), replaced(text, " -", " \xE2\x88\x92"),
        "\n" + replaced(text, "\nCELL", "\n\nCELL")})
    EXPECT_LT(error_of(scratch_file("hand.vtk", saved), linear, "field U"), 1e-6) << saved;

  const std::string xml = text_of(Grid{linear, 9}.write("plain.ascii.vtu"));
  const std::string piece = scratch_file("saved.vtu", mark + replaced(xml, "\n", "\r\n"));
  const std::string list = text_of(collection("plain.pvd", {{-1.0, piece}}));
  EXPECT_LT(error_of(scratch_file("saved.pvd", mark + replaced(list, "\n", "\r\n")), linear), 1e-9);
}

TEST(PlateletFiles, PiecesWithHangingNodesAreOneFlow)
{
  Grid{poiseuille, 28, {0, 0}, {40, 100}, 2, 3}.write("left.vtu");
  Grid{poiseuille, 22, {40, 0}, {100, 100}, 3, 7}.write("right.vtu");
  const std::string parts = scratch_file("parts.pvd", R"(<VTKFile type="Collection"><Collection>
      <DataSet timestep="0" part="0" file="left.vtu"/><DataSet timestep="0" part="1" file="right.vtu"/>
      </Collection></VTKFile>)");
  const std::string parallel = scratch_file("whole.pvtu", R"(<VTKFile type="PUnstructuredGrid">
      <PUnstructuredGrid GhostLevel="0">
      <PPointData><PDataArray type="Float64" Name="velocity" NumberOfComponents="3"/></PPointData>
      <PPoints><PDataArray type="Float64" NumberOfComponents="3"/></PPoints>
      <Piece Source="left.vtu"/><Piece Source="right.vtu"/></PUnstructuredGrid></VTKFile>)");
  for (const std::string &file : {parts, parallel}) {
    Deck deck(vessel() + platelet_at(10, 50) + flow_fix(file) + "run 300");
    EXPECT_NEAR(deck.discs("x").at(1)[0], 85.0, 1e-9);
  }
}

TEST(PlateletFiles, PiecesOfAGridAreOneFlow)
{
  const auto piece = [](const std::string &name, const std::string &extent) {
    scratch_file(name, R"(<VTKFile type="ImageData"><ImageData WholeExtent=")" + extent +
                           R"(" Origin="0 0 0" Spacing="50 100 1"><Piece Extent=")" + extent +
                           R"("><PointData>
        <DataArray type="Float64" Name="velocity" NumberOfComponents="2" format="ascii">
        0.01 0 0.01 0 0.01 0 0.01 0</DataArray></PointData></Piece></ImageData></VTKFile>)");
    return R"(<Piece Extent=")" + extent + R"(" Source=")" + name + R"("/>)";
  };
  const std::string file =
      scratch_file("whole.pvti", R"(<VTKFile type="PImageData">
      <PImageData WholeExtent="0 2 0 1 0 0" GhostLevel="0" Origin="0 0 0" Spacing="50 100 1">
      <PPointData><PDataArray type="Float64" Name="velocity" NumberOfComponents="2"/></PPointData>)" +
                                     piece("left.vti", "0 1 0 1 0 0") +
                                     piece("right.vti", "1 2 0 1 0 0") + "</PImageData></VTKFile>");
  for (const double x : {25.0, 75.0}) {
    Deck deck(vessel() + platelet_at(x, 50) + flow_fix(file) + "run 0");
    EXPECT_NEAR(deck.platelets("ux").at(1)[0], 0.01, 1e-15);
  }
}

TEST(PlateletFiles, CellDataIsAveragedWithAWarning)
{
  Grid grid{shear};
  grid.on_cells = true;
  Deck deck(vessel() + platelet_at(50, 65) + flow_fix(grid.write("volumes.vti")) + "run 0");
  EXPECT_NEAR(deck.platelets("ux").at(1)[0], 15.0 * SHEAR_RATE, 1e-15);
  EXPECT_THAT(deck.log(), testing::HasSubstr("averaged to the points"));
}
