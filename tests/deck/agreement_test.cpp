// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The same tissue must give the same numbers, however it is run. The reference is always the
// default back end on one rank.

#include "deck.h"

#include "fmt/format.h"

namespace {

const char *const STATES = "V m h Cai Nai SL Factive length";
const char *const DISCS = "x y radius";

void expect_agreement(const std::string &commands, const std::string &other_commands = "")
{
  Deck reference(commands, MPI_COMM_SELF, "plain");
  Deck deck(other_commands.empty() ? commands : other_commands);
  const double cells = difference(reference.cells(STATES), deck.cells(STATES));
  const double discs = difference(reference.discs(DISCS), deck.discs(DISCS));
  std::printf("cells differ by %.1e, discs by %.1e\n", cells, discs);
  EXPECT_LT(cells, 1e-9);
  EXPECT_LT(discs, 1e-10);
  EXPECT_LT(difference(reference.discs("fx fy vx vy"), deck.discs("fx fy vx vy")), 1e-6);
  EXPECT_LT(reference.cells("SL").at(1)[0], 2.15) << "the tissue should be contracting";
}

std::string beat(const std::string &models = CELL)
{
  return BOTH_PAIRS + models + CLUMP + corner_stimulus() + "run 7000\n";
}

}    // namespace

TEST(Agreement, BrickSheet)
{
  expect_agreement(sheet(48, 12, "packing brick") + beat());
}

TEST(Agreement, ObliqueRandomSheet)
{
  expect_agreement(sheet(30, 6, "packing random 3 fiber 60") +
                   "create_contacts all 2\ntimestep 2.5\n" + beat() + "run 5000");
}

TEST(Agreement, PeriodicSheet)
{
  expect_agreement(box("0 192 -200 800", "p f p") +
                   "region sheet block INF INF 0 600 INF INF\n"
                   "create_cells 1 region sheet packing brick\ncreate_contacts all 0.5\n" +
                   beat());
}

TEST(Agreement, MixedModelsAndParameters)
{
  expect_agreement(sheet(20, 6, "", 3) +
                   "set mol 40*49 type 2\nset mol 70*71 type 3\nvariable g atom 1+y/1000\n" +
                   beat("fix cell all cardiac/cell atrial.cell control courtemanche NULL scale "
                        "gCaL v_g every 2\n"));
}

TEST(Agreement, CommandsInAnyOrder)
{
  const std::string tissue = sheet(10, 6, "packing brick");
  expect_agreement(tissue + beat(), tissue + "compute state all cardiac/atom V\n" +
                                        corner_stimulus() + CLUMP + CELL +
                                        "pair_style hybrid/overlay cardiac/junction "
                                        "cardiac/contact\npair_coeff * * cardiac/junction 1000\n"
                                        "pair_coeff * * cardiac/contact 1e4 1e2 0.1 0.1\nrun 7000");
}

TEST(Agreement, OutputAndPausesChangeNothing)
{
  const std::string start =
      sheet(10, 6, "packing brick") + BOTH_PAIRS + CELL + CLUMP + corner_stimulus();
  expect_agreement(
      start + "run 7000",
      start + "thermo 7\nrun 333\nrun 0\nrun 1667 pre no post no\nrun 5000 every 1250 NULL");
}

TEST(Agreement, ChangesTakeEffectWithPreNo)
{
  const std::string start =
      sheet(6, 4) + BOTH_PAIRS + CELL + CLUMP + corner_stimulus() + "run 300\n";
  for (const std::string change :
       {"timestep 3", "unfix pace", "fix cell all cardiac/cell atrial.cell control scale gCaL 2",
        "pair_coeff * * cardiac/junction 500", "group corner molecule <> 1 60",
        "velocity all set 1e-4 0 0 units box\nrun 0 pre no",
        "displace_atoms all move 5 0 0 units box"})
    expect_agreement(start + change + "\nrun 9000", start + change + "\nrun 9000 pre no");
}

TEST(Agreement, UnitsSi)
{
  Deck micro(sheet(8, 6, "packing brick") + BOTH_PAIRS +
                 "fix cell all cardiac/cell atrial.cell control prepace 1 4e5\n"
                 "fix move all cardiac/clump drag 5e-5\n" +
                 corner_stimulus() + "run 7000",
             MPI_COMM_SELF, "plain");
  Deck si("units si\ndimension 2\nboundary f f p\natom_style cardiac\nregion box block -200e-6 "
          "328e-6 -200e-6 800e-6 -1e-6 1e-6\n"
          "create_box 1 box\nregion sheet block 0 128e-6 0 600e-6 INF INF\ncreate_cells 1 region "
          "sheet packing brick\n"
          "create_contacts all 0.5e-6\npair_style hybrid/overlay cardiac/contact cardiac/junction\n"
          "pair_coeff * * cardiac/contact 10 0.1 0.1 0.1\npair_coeff * * cardiac/junction 1000\n"
          "fix cell all cardiac/cell atrial.cell control prepace 1 0.4\nfix move all cardiac/clump "
          "drag 50\n"
          "region corner block INF 64e-6 INF 300.001e-6 INF INF\ngroup corner region corner\n"
          "fix pace corner cardiac/stimulus 12000 0 2e-3\ntimestep 4e-6\nrun 7000");
  Table discs = si.discs(DISCS);
  for (auto &[id, row] : discs)
    for (double &length : row) length *= 1e6;
  EXPECT_LT(difference(micro.discs(DISCS), discs), 1e-9);
  EXPECT_LT(difference(micro.cells("V Cai SL"), si.cells("V Cai SL")), 1e-9);
}
