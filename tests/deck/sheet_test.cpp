// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The contracting sheet of the paper, at a tenth of its width.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>

namespace {

std::string paper_sheet(int columns, const std::string &packing = "aligned")
{
  return sheet(columns, 50, "packing " + packing) + BOTH_PAIRS + CELL + CLUMP +
         "region top block INF INF 4200 INF INF INF\nregion base block INF INF INF 99 INF INF\n"
         "group top region top\ngroup base region base\nfix anchor base cardiac/hold y\n"
         "fix pace top cardiac/stimulus 2000 1000 2000\ncompute shape all cardiac/shape\n"
         "compute SL all cardiac/atom SL\ncompute mean all reduce ave c_SL\n";
}

// Eqs 25 and 26, from what a dump shows.
double area_of_discs(const Table &discs, long first, int count)
{
  const Row &a = discs.at(first), &b = discs.at(first + 1);
  const double r = a[2], d = std::hypot(b[0] - a[0], b[1] - a[1]);
  return count * M_PI * r * r -
         (count - 1) * (2 * r * r * std::acos(d / (2 * r)) - d / 2 * std::sqrt(4 * r * r - d * d));
}

}    // namespace

TEST(Sheet, LengthFollowsSarcomeresAndReturnsToRest)
{
  for (const char *packing : {"aligned", "brick"}) {
    Deck deck(paper_sheet(20, packing));
    const auto rows =
        deck.trace({"c_shape[2]", "c_mean/2.2", "c_shape[1]", "c_shape[3]"}, 250, 150000);
    double lag = 0.0;
    for (std::size_t i = 0; i < rows[0].size(); ++i)
      lag = std::max(lag, std::abs(rows[0][i] - rows[1][i]));
    std::printf("%s: lag %.3f%%, length at the end %.6f\n", packing, 100.0 * lag, rows[0].back());
    EXPECT_LT(lag, packing == std::string("aligned") ? 4e-4 : 1.2e-3);
    EXPECT_LT(*std::min_element(rows[0].begin(), rows[0].end()), 0.89);
    for (const int column : {0, 2, 3}) EXPECT_NEAR(rows[column].back(), 1.0, 5e-4);
  }
}

// In an aligned sheet of equal cells the polygon's area goes as length times radius.
TEST(Sheet, ShapeOfAUniformTwitch)
{
  Deck deck(
      sheet(25, 1, "fiber 0") + BOTH_PAIRS + CELL +
      "fix move all cardiac/clump drag 1e-3\n"
      "fix pace all cardiac/stimulus 2000 0 2000\ncompute shape all cardiac/shape\nrun 14000");
  const Row cell = deck.cells("length radius").at(1);
  EXPECT_LT(cell[0], 89.0);
  EXPECT_NEAR(deck.value("c_shape[1]"), cell[0] * cell[1] / 800.0, 2e-5);
  EXPECT_NEAR(deck.value("c_shape[2]"), cell[0] / 100.0, 2e-5);
  EXPECT_NEAR(deck.value("c_shape[3]"), cell[1] / 8.0, 2e-5);
}

// Without its series spring a cell shortens by 28%, beyond the range of the fitted radius.
TEST(Sheet, CellAreaIsConstant)
{
  for (const int discs : {9, 12}) {
    for (const char *model : {"control", "control set KSE 0", "control every 4"}) {
      Deck deck(sheet(1, 1, fmt::format("discs {}", discs)) +
                "fix cell all cardiac/cell atrial.cell " + model + "\n" + CLUMP +
                "fix pace all cardiac/stimulus 2000 0 2000\nrun 0");
      const double rest = area_of_discs(deck.discs("x y radius"), 1, discs);
      for (int part = 0; part < 20; ++part) {
        deck << "run 1000 post no";
        EXPECT_NEAR(area_of_discs(deck.discs("x y radius"), 1, discs), rest, 1e-10 * rest);
        const Row cell = deck.cells("length SL").at(1);
        EXPECT_NEAR(cell[0], 100.0 * cell[1] / 2.2, 1e-10);
      }
    }
  }
}

TEST(Sheet, FreeContractingSheetKeepsStill)
{
  Deck deck(sheet(10, 8, "packing brick") + BOTH_PAIRS + CELL + CLUMP + corner_stimulus() +
            "compute shape all cardiac/shape\nrun 0");
  const double x = deck.value("xcm(all,x)"), y = deck.value("xcm(all,y)");
  deck << "run 12000";
  EXPECT_LT(deck.value("c_shape[2]"), 0.92);
  EXPECT_NEAR(deck.value("xcm(all,x)"), x, 1e-9);
  EXPECT_NEAR(deck.value("xcm(all,y)"), y, 1e-9);
}

TEST(Sheet, ElectricsAloneMoveNothing)
{
  Deck deck(sheet(6, 4) + JUNCTIONS + CELL + corner_stimulus() + "run 0");
  const Table before = deck.discs("x y radius");
  deck << "run 8000";
  EXPECT_LT(deck.cells("SL").at(24)[0], 2.1);
  EXPECT_EQ(deck.discs("x y radius"), before);
  EXPECT_THAT(deck.log(), testing::Not(testing::HasSubstr("WARNING")));
}
