// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Fibrosis, masks and curved fibres.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>

using testing::HasSubstr;

namespace {

// Builds a tissue on all ranks, and checks that one rank builds the same.
Table built(const std::string &commands, const std::string &names = "type mol x y")
{
  Table table = Deck(commands).discs(names);
  EXPECT_EQ(table, Deck(commands, MPI_COMM_SELF).discs(names));
  return table;
}

// Of sheet(60, 40): how often a struck cell's neighbour, so many IDs on, is struck too.
double clustering(const Table &discs, int offset)
{
  double struck = 0.0, both = 0.0;
  for (long cell = 0; cell + offset < 2400; ++cell) {
    struck += discs.at(9 * cell + 1)[0] - 1.0;
    both += (discs.at(9 * cell + 1)[0] - 1.0) * (discs.at(9 * (cell + offset) + 1)[0] - 1.0);
  }
  return both / struck;
}

const char *const JUNCTION_COUNTS = "compute j all cardiac/local junctions end conductance\n"
                                    "compute n all reduce sum c_j[*] inputs local\nrun 0";

std::string fibres(const std::string &region, const std::string &angle)
{
  return box("-1100 1100 -1100 1100") + "region shape " + region + "\nvariable angle atom " +
         angle + "\ncreate_cells 1 region shape fiber v_angle\ncreate_contacts all 1.5\n";
}

double area_of(Deck &deck)
{
  double area = 0.0;
  for (const auto &[id, row] : deck.cells("area")) area += row[0];
  return area;
}

}    // namespace

TEST(Structure, DiffuseAndPatchyFibrosisStrikeTheirFraction)
{
  const std::string start = sheet(60, 40, "", 2) + "create_fibrosis all ";
  const Table diffuse = built(start + "diffuse 0.3 11 2"),
              patchy = built(start + "patchy 0.3 11 2 60 400");
  for (const Table *discs : {&diffuse, &patchy})
    EXPECT_EQ(
        std::count_if(discs->begin(), discs->end(), [](auto &d) { return d.second[0] == 2.0; }),
        720 * 9);
  for (const int neighbour : {1, 40}) {
    EXPECT_NEAR(clustering(diffuse, neighbour), 0.3, 0.05);
    EXPECT_NEAR(clustering(patchy, neighbour), 0.88, 0.07);    // a correlation of 0.967
  }
  EXPECT_NE(diffuse, Deck(start + "diffuse 0.3 12 2").discs("type mol x y"));
}

TEST(Structure, InterstitialFibrosisRemovesOnlySideJunctions)
{
  const std::string commands = sheet(30, 20) + "create_fibrosis all interstitial 0.4 7 500\n" +
                               JUNCTIONS + CELL + corner_stimulus() + JUNCTION_COUNTS +
                               "\nrun 1000";
  Deck deck(commands), alone(commands, MPI_COMM_SELF);
  EXPECT_EQ(deck.value("c_n[1]"), 30 * 19);
  EXPECT_NEAR(deck.value("c_n[2]/1000-c_n[1]"), 0.6 * 29 * 20, 5.0);
  EXPECT_LT(difference(deck.cells("V"), alone.cells("V")), 1e-9);
}

TEST(Structure, ScarNeitherConductsNorContracts)
{
  Deck deck(sheet(1, 20, "", 2) +
            "group middle molecule 10\ncreate_fibrosis middle diffuse 1 1 2\n" + BOTH_PAIRS +
            "fix cell all cardiac/cell atrial.cell control NULL\n" + CLUMP + corner_stimulus() +
            "run 8000");
  const Table strain = deck.cells("strain");
  EXPECT_LT(strain.at(9)[0], -0.03);
  EXPECT_EQ(strain.at(10)[0], 0.0);
  EXPECT_NEAR(strain.at(11)[0], 0.0, 1e-4);
}

TEST(Structure, FibroblastsLieBesideTheirHosts)
{
  const std::string commands =
      box("-100 2100 -100 1100", "f f p", 2) +
      "region strand block 0 16 0 1000 INF INF\ncreate_cells 1 region strand\nreplicate 10 1 1\n"
      "variable many atom 2.5*(y>500)\ncreate_cells 2 beside all v_many 4 radius "
      "3\ncreate_contacts all 0.01\n";
  const Table discs = built(commands, "type x y radius");
  EXPECT_NEAR(static_cast<double>(discs.size()), 900 + 125, 12.0);
  for (const auto &[id, d] : discs) {
    if (d[0] == 1.0) continue;
    EXPECT_NEAR(std::abs(std::remainder(d[1] - 8.0, 2200.0)), 11.0, 1e-9);
    EXPECT_TRUE(d[2] > 500.0 && d[3] == 3.0);
  }
  EXPECT_THAT(Deck(commands).log(), HasSubstr(" 10 island(s)"));
}

TEST(Structure, MaskGivesItsPixels)
{
  // Four by two: black, white, red and clear above; white, black, white and dark grey below.
  for (const char *name : {"rgba", "palette"}) {
    const std::string start = box("0 640 0 200") + "region m mask " +
                              source_path(fmt::format("tests/data/mask-{}.png", name)) +
                              " 0 640 0 200 ";
    for (const auto &[choice, expected] :
         std::map<std::string, std::string>{{"", "10100101"},
                                            {"light", "01011010"},
                                            {"color 255 0 0", "00100000"},
                                            {"side out", "01011010"}}) {
      std::string found = "00000000";
      const Table discs = Deck(start + choice + "\ncreate_cells 1 region m").discs("x y");
      for (const auto &[id, d] : discs)
        found[static_cast<int>(d[0] / 160.0) + (d[1] < 100.0 ? 4 : 0)] = '1';
      EXPECT_EQ(found, expected) << name << " " << choice;
      EXPECT_EQ(discs.size(), 90 * std::count(found.begin(), found.end(), '1'));
    }
  }
}

TEST(Structure, FibresFollowTheirVariableDensely)
{
  const double aligned = 1441.1334 / 1600.0;
  for (const std::string angle :
       {"atan2(y,x)*180/PI+90", "atan2(y,x)*180/PI", "30+x/10", "10+80*(x>13)"}) {
    const std::string commands = fibres("sphere 0 0 0 1000", angle);
    built(commands);
    Deck deck(commands + "compute a all cardiac/atom angle center\n"
                         "variable off atom c_a[2]*abs(sin((c_a[1]-v_angle)*PI/180))\ncompute off "
                         "all reduce sum v_off\nrun 0");
    EXPECT_GT(area_of(deck) / (M_PI * 1e6), 0.85 * aligned) << angle;
    EXPECT_LT(deck.value("c_off") / static_cast<double>(deck.cells("area").size()), 0.02) << angle;
    EXPECT_THAT(deck.log(),
                testing::AllOf(HasSubstr(" 1 island(s)"), testing::Not(HasSubstr("overlap"))))
        << angle;
  }
}

TEST(Structure, CurvedAndBrokenFibresConductAndContract)
{
  for (const std::string angle : {"atan2(y,x)*180/PI+90", "10+80*(x>13)"}) {
    Deck deck(fibres("sphere 0 0 0 400", angle) + BOTH_PAIRS +
              "pair_coeff * * cardiac/junction 500\n" + CELL +
              "fix move all cardiac/clump drag 5e-5\nregion rim block INF -250 INF INF INF "
              "INF\ngroup rim region rim\n"
              "fix pace rim cardiac/stimulus 5000 0 2000\nfix act all cardiac/activation\ntimestep "
              "2\nrun 20000");
    for (const auto &[id, row] : deck.per_cell({"f_act[6]"}))
      ASSERT_EQ(row[0], 1.0) << angle << ", cell " << id;
    for (const auto &[id, row] : deck.cells("strain"))
      ASSERT_LT(row[0], -0.02) << angle << ", cell " << id;
  }
}

TEST(Structure, BadInput)
{
  const std::string png = text_of(source_path("tests/data/mask-rgba.png"));
  const auto mask = [](const std::string &file) { return "region m mask " + file + " 0 9 0 9 "; };
  expect_errors(
      box("0 160 0 400", "f f p", 2) + "create_cells 1 region box\n",
      {{"create_fibrosis all diffuse 30 1 2", "the fraction is from 0 to 1"},
       {"create_fibrosis all patchy 0.3 1 2", "the length is missing"},
       {"create_fibrosis all difuse 0.3 1 2", "the nearest is 'diffuse'"},
       {"create_fibrosis all interstitial 0.3 1 100", "use create_contacts first"},
       {"create_cells 2 beside all 19 1", "room for 0 to 18 cells"},
       {"create_cells 1 region box fiber v_none", "variable none does not exist"},
       {"variable a atom x\ncreate_cells 1 region box fiber v_a packing brick",
        "a packing of their own"},
       {mask("none.png"), "cannot open none.png"},
       {mask(scratch_file("text.png", "P1 1 1 0")), "is no PNG image"},
       {mask(scratch_file("cut.png", png.substr(0, png.size() - 25))), "cut.png is damaged"},
       {mask(source_path("tests/data/mask-rgba.png")) + "color 0 0 255", "no pixel"}});
}
