// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Flow files of every kind give the field that they hold.

#include "flows.h"
#include "utils.h"

#include <regex>

namespace {

XY quadratic(double x, double y)
{
  return {1e-8 * (x * x + 3.0 * x * y - y * y), 1e-8 * (2.0 * x * x - 2.0 * x * y - 1.5 * y * y)};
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
    EXPECT_LT(field_error(grid.write("bent.vtu"), linear), 1e-6) << type;
  }
  EXPECT_LT(field_error(Grid{linear, 8}.write("pixels.vtu"), linear), 1e-12);
}

TEST(PlateletFiles, QuadraticCellsHoldAQuadraticField)
{
  for (const int type : {22, 23, 28, 34, 69, 70})
    EXPECT_LT(field_error(Grid{quadratic, type}.write("cells.vtu"), quadratic), 1e-12) << type;
  EXPECT_GT(field_error(Grid{quadratic, 9}.write("cells.vtu"), quadratic), 1e-2);
}

TEST(PlateletFiles, EveryFormat)
{
  for (const char *name :
       {"a.vtk", "a.binary.vtk", "a.vtu", "a.ascii.vtu", "a.vti", "a.vtr", "a.vtp"})
    for (const int components : {2, 3}) {
      Grid grid{linear, 9};
      grid.components = components;
      EXPECT_LT(field_error(grid.write(name), linear), 1e-9) << name;
    }
}

TEST(PlateletFiles, AsPeopleSaveThem)
{
  const std::string text = BY_HAND, mark = "\xEF\xBB\xBF";
  for (const std::string &saved :
       {text, mark + text, replaced(text, "\n", "\r\n"), replaced(text, "  ", "\t"),
        text.substr(0, text.size() - 1), replaced(text, " -", " \xE2\x88\x92"),
        "\n" + replaced(text, "\nCELL", "\n\nCELL")})
    EXPECT_LT(field_error(scratch_file("hand.vtk", saved), linear, "field U"), 1e-6) << saved;

  const std::string xml = text_of(Grid{linear, 9}.write("plain.ascii.vtu"));
  const std::string piece = scratch_file("saved.vtu", mark + replaced(xml, "\n", "\r\n"));
  const std::string list = text_of(collection("plain.pvd", {{-1.0, piece}}));
  EXPECT_LT(field_error(scratch_file("saved.pvd", mark + replaced(list, "\n", "\r\n")), linear),
            1e-9);
}

TEST(PlateletFiles, CellDataIsAveragedWithAWarning)
{
  Grid grid{shear};
  grid.on_cells = true;
  Deck deck(vessel() + platelet_at(50, 65) + flow_fix(grid.write("volumes.vti")) + "run 0");
  EXPECT_NEAR(deck.platelets("ux").at(1)[0], 15.0 * SHEAR_RATE, 1e-15);
  EXPECT_THAT(deck.log(), testing::HasSubstr("averaged to the points"));
}
