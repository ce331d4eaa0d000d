// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What the decks of tests/pinned gave in a release, and the samples of formats that it wrote.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>

namespace {

// The numbers on each line, without its labels.
std::vector<Row> numbers_in(const std::string &text)
{
  std::vector<Row> rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    rows.emplace_back();
    for (std::string word; words >> word;)
      if (!std::isalpha(word[0]) || word == "nan" || word == "inf")
        rows.back().push_back(std::stod(word));
  }
  return rows;
}

// The size of a lone number, or of the largest in its column of a table.
double scale_of(const std::vector<Row> &rows, std::size_t line, std::size_t column)
{
  double scale = std::abs(rows[line][column]);
  for (const Row &row : rows)
    if (row.size() > 1 && row.size() == rows[line].size())
      scale = std::max(scale, std::abs(row[column]));
  return scale;
}

void expect_pinned(const std::string &name, double tolerance)
{
  const std::string folder = source_path("tests/pinned"), out = scratch_path(name);
  run_deck(fmt::format("variable here string {0}\nvariable out string {1}\ninclude {0}/in.{2}",
                       folder, out, name));
  const auto pinned = numbers_in(text_of(folder + "/" + name + ".pinned")),
             now = numbers_in(text_of(out));
  ASSERT_FALSE(pinned.empty());
  ASSERT_EQ(now.size(), pinned.size());
  for (std::size_t line = 0; line < pinned.size(); ++line) {
    ASSERT_EQ(now[line].size(), pinned[line].size()) << "line " << line + 1;
    for (std::size_t n = 0; n < pinned[line].size(); ++n)
      EXPECT_NEAR(now[line][n], pinned[line][n], tolerance * scale_of(pinned, line, n) + 1e-12)
          << "line " << line + 1 << ", number " << n + 1;
  }
}

}    // namespace

TEST(Pinned, ForcesEnergyAndStress)
{
  expect_pinned("forces-2d", 1e-10);
  expect_pinned("forces-3d", 1e-10);
}

TEST(Pinned, BeatingTissue)
{
  expect_pinned("beat", 1e-7);
  expect_pinned("solid", 1e-7);
}

TEST(Pinned, Material)
{
  expect_pinned("material", 1e-5);    // its weights are floats
}

TEST(Pinned, ProtocolsAndMeasures)
{
  expect_pinned("pacing", 1e-8);
  expect_pinned("rotor", 1e-8);
}

TEST(Pinned, Packings)
{
  expect_pinned("shapes", 1e-11);
#if defined(CARDIAC_VTK)
  expect_pinned("vtk-mesh", 1e-8);
#endif
}

TEST(Pinned, StockCommands)
{
  expect_pinned("stock", 1e-7);
}

TEST(Pinned, Platelets)
{
#if defined(CARDIAC_PLATELET)
  expect_pinned("platelets", 1e-8);
#else
  GTEST_SKIP() << "needs the PLATELET package";
#endif
}

// tests/data/in.measure-samples wrote these files. They must never be written again.
TEST(Pinned, SamplesOfFixDataAndOfADataFile)
{
  const std::string data = source_path("tests/data/");
  const std::string rest = "\ninclude " + data + "measures.inc\nrun 12000 upto";
  const Names measures{"f_act[1]", "f_act[2]", "f_act[6]", "f_rate[1]", "f_rate[2]"};
  Deck fresh(sheet(3, 2, "packing brick") + rest);
  ASSERT_GT(fresh.per_cell({"f_rate[1]"}).at(1)[0], 0.0);
  Names starts{box("-200 300 -200 400") + "read_cells " + data + "measures-2.cells",
               "units micro\ndimension 2\nboundary f f p\natom_style cardiac\nread_data " + data +
                   "cells.data\ncreate_contacts all 0.5"};
  if (READS_SAMPLE_RESTART) starts.push_back("read_restart " + data + "measures-2.restart");
  for (const std::string &start : starts) {
    Deck stored(start + rest);
    EXPECT_LT(difference(fresh.per_cell(measures), stored.per_cell(measures)), 1e-8) << start;
    EXPECT_LT(difference(fresh.cells("V gKr"), stored.cells("V gKr")), 1e-8) << start;
  }
}

TEST(Pinned, JunctionsAndCellsOfTheirOwn)
{
  expect_pinned("junctions", 1e-8);
}

TEST(Pinned, AdaptiveStepsAndPatches)
{
  expect_pinned("adaptive", 1e-7);
}

TEST(Pinned, Anatomy)
{
  expect_pinned("anatomy", 1e-5);
}

// tests/data/in.anatomy-samples wrote these, and went on to these values.
TEST(Pinned, SamplesOfAnAnatomy)
{
  const std::string data = source_path("tests/data/anatomy");
  Names starts{space("-1000 5000 -1000 3000 -1000 1000") + "read_cells " + data + "-3.cells"};
  if (READS_SAMPLE_RESTART) starts.push_back("read_restart " + data + "-3.restart");
  for (const std::string &start : starts) {
    Deck deck(fmt::format("{}\ninclude {}.inc\nrun 200", start, data));
    EXPECT_NEAR(deck.value("c_sum"), -3.993501, 1e-4) << start;
    EXPECT_NEAR(deck.value("c_egm[1]"), -0.782726, 1e-5) << start;
  }
}

// tests/data/in.material-samples wrote these, and went on to these values.
TEST(Pinned, SamplesOfAMaterial)
{
  const std::string data = source_path("tests/data");
  Names starts{space("-50000 50000 -50000 50000 -30000 70000") + "read_cells " + data +
               "/material-3.cells"};
  if (READS_SAMPLE_RESTART) starts.push_back("read_restart " + data + "/material-3.restart");
  for (const std::string &start : starts) {
    Deck deck(fmt::format("{0}\nvariable data string {1}\ninclude {1}/material.inc\nrun 1000",
                          start, data));
    EXPECT_NEAR(deck.value("f_cavity[1]") / 5.967382681e13, 1.0, 1e-6) << start;
    EXPECT_NEAR(deck.value("f_cavity[2]") / 1.171099831, 1.0, 1e-6) << start;
    EXPECT_NEAR(deck.value("f_loop[2]") / 1.102046414e14, 1.0, 1e-6) << start;
  }
}

TEST(Pinned, SampleOfParametersOfVersionTwo)
{
  const std::string rest =
      " land+af_kit+pv_kit\nfix pace all cardiac/stimulus 2000 0 2000\nrun 999";
  const std::string start = lone_cells(1) + "fix cell all cardiac/cell ";
  EXPECT_EQ(Deck(start + source_path("tests/data/version-2.cell") + rest).cells("V Cai SL"),
            Deck(start + "atrial.cell" + rest).cells("V Cai SL"));
}
