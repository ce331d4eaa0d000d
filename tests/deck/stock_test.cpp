// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Stock LAMMPS commands on a tissue.

#include "deck.h"

#include "atom.h"
#include "fmt/format.h"

#include <cmath>
#include <regex>

using testing::HasSubstr;

namespace {

std::string beating()
{
  return std::string(BOTH_PAIRS) + CELL + CLUMP + corner_stimulus();
}

// The commands must make no difference to a beat of this tissue.
void expect_harmless(const std::string &tissue, const std::string &commands,
                     const std::string &other_tissue = "")
{
  Deck reference(tissue + beating() + "run 9000", MPI_COMM_SELF, "plain");
  Deck deck((other_tissue.empty() ? tissue : other_tissue) + beating() + commands +
            "\nrun 9000 upto");
  EXPECT_LT(difference(reference.cells("V Cai SL"), deck.cells("V Cai SL")), 1e-9) << commands;
  EXPECT_LT(difference(reference.discs("xu yu radius"), deck.discs("xu yu radius")), 1e-9)
      << commands;
}

std::string bricks()
{
  return sheet(10, 6, "packing brick");
}

std::string with_boundary(const std::string &deck, const std::string &boundary)
{
  return std::regex_replace(deck, std::regex("boundary f f p"), "boundary " + boundary);
}

// A chain of four cells along y, held at the bottom and pulled at the top until it is still.
std::string pulled_chain()
{
  return sheet(1, 4) + CONTACTS +
         "fix move all cardiac/clump drag 0.02\ngroup base molecule 1\ngroup top molecule 4\n"
         "fix anchor base cardiac/hold x y rz\nfix pull top addforce 0 100 0\n";
}

}    // namespace

TEST(Stock, Balance)
{
  expect_harmless(bricks(), "run 6001\nbalance 0.9 shift xy 10 1.0");
  expect_harmless(bricks(), "run 6001\ncomm_style tiled\nbalance 0.9 rcb");
}

TEST(Stock, FixBalance)
{
  expect_harmless(
      bricks(),
      "variable w atom 1+(y>step/20)*5\nfix even all balance 250 0.9 shift xy 10 1.0 weight var w");
  expect_harmless(bricks(), "comm_style tiled\nvariable w atom 1+(y>step/20)*5\nfix even all "
                            "balance 250 0.9 rcb weight var w");
}

TEST(Stock, RanksWithoutCells)
{
  expect_harmless(bricks(), "change_box all x final -200 20000 y final -200 20000 units "
                            "box\nbalance 0.9 x uniform y uniform");
}

TEST(Stock, SubdomainsNarrowerThanACell)
{
  std::string cuts;
  for (int rank = 1; rank < world_size(); ++rank) cuts += fmt::format(" {}", 0.7 + 0.004 * rank);
  expect_harmless(bricks(), world_size() > 1 ? "balance 0.9 y" + cuts : "",
                  "processors 1 * 1\n" + bricks());
}

TEST(Stock, ShrinkWrappedBoundaries)
{
  expect_harmless(bricks(), "", with_boundary(bricks(), "s s p"));
  Deck deck(with_boundary(sheet(4, 6), "s s p") + beating() + "run 14000");
  EXPECT_NEAR(deck.value("ly"), deck.value("bound(all,ymax)-bound(all,ymin)"), 17.0);
  EXPECT_LT(deck.value("ly"), 540.0);
}

TEST(Stock, TissueDriftsThroughPeriodicBoundaries)
{
  const std::string push = "velocity all set 0.07 -0.05 0 units box\n";
  Deck reference(with_boundary(bricks(), "m m p") + beating() + push + "run 9000", MPI_COMM_SELF,
                 "plain");
  Deck deck(with_boundary(bricks(), "p p p") + beating() + push +
            "run 4000\nset group all image 0 0 0\nrun 5000");
  EXPECT_LT(difference(reference.discs("xu yu radius"), deck.discs("xu yu radius")), 1e-9);
  EXPECT_GT(deck.discs("xu").at(1)[0], 2000.0);
}

TEST(Stock, DataFile)
{
  const std::string file = scratch_path("cells.data"),
                    tissue = sheet(8, 5, "packing brick discs 8");
  run_deck(tissue + "write_data " + file);
  expect_harmless(tissue, "",
                  "units micro\ndimension 2\nboundary f f p\natom_style cardiac\nread_data " +
                      file + "\ncreate_contacts all 0.5\ntimestep 4\n");
}

TEST(Stock, DataFileByHand)
{
  const auto read = [](const std::string &atoms) {
    return "units micro\ndimension 2\nboundary p f p\natom_style cardiac\nread_data " +
           scratch_file("hand.data", "cell\n\n3 atoms\n1 atom types\n0 100 xlo xhi\n0 100 ylo "
                                     "yhi\n-1 1 zlo zhi\n\nAtoms\n\n" +
                                         atoms) +
           "\ncreate_contacts all 1";
  };
  // Out of order, and across the boundary without image flags.
  Deck deck(read("1 7 1 16 1 5 50 0\n2 7 1 16 1 95 50 0\n3 7 1 16 1 15 50 0\n"));
  EXPECT_THAT(deck.cells("length radius").at(7), testing::ElementsAre(36.0, 8.0));
  EXPECT_THAT(Deck().error_of(read("1 7 1 16 1 5 50 0\n2 7 1 16 1 15 53 0\n3 7 1 16 1 25 50 0\n")),
              HasSubstr("molecule 7 is no cell"));
}

TEST(Stock, ReplicateMidBeat)
{
  Deck reference(bricks() + beating() + "compute shape all cardiac/shape\nrun 9000", MPI_COMM_SELF,
                 "plain");
  Deck deck(bricks() + beating() +
            "run 6001\nreplicate 2 1 1\ngroup copy molecule 61:120\ncompute shape copy "
            "cardiac/shape\nrun 2999");
  Table copies;
  for (const auto &[id, row] : deck.cells("V SL angle"))
    if (id > 60) copies[id - 60] = row;
  EXPECT_LT(difference(reference.cells("V SL angle"), copies), 1e-9);
  EXPECT_NEAR(deck.value("c_shape[2]"), reference.value("c_shape[2]"), 1e-9);
}

TEST(Stock, ReplicateRefusesPeriodicContacts)
{
  const std::string ring =
      box("0 64 -200 400", "p f p") +
      "region r block INF INF 0 200 INF INF\ncreate_cells 1 region r\ncreate_contacts all 0.5\n";
  EXPECT_THAT(Deck(ring).error_of("replicate 2 1 1\nrun 0"),
              HasSubstr("Use it before create_contacts"));
  EXPECT_EQ(Deck(ring).error_of("replicate 1 2 1\nrun 0"), "no error");
}

TEST(Stock, DeleteAtoms)
{
  const std::string hole = "region hole block 70 100 180 420 INF INF\ndelete_atoms region hole";
  Deck deck(sheet(10, 6) + beating() + "run 3000\n" + hole +
            " mol yes\nrun 3000\ncreate_cells 1 single -100 50 0\ncreate_contacts all 0.5");
  // Eight cells go, with 6 + 4 junctions among them and 8 + 4 to the rest.
  EXPECT_THAT(deck.log(),
              HasSubstr("53 cells: 418 contacts, 82 junctions (40 end to end), 2 island"));
  EXPECT_THAT(Deck(sheet(10, 6) + beating()).error_of(hole + "\nrun 0"),
              HasSubstr("use delete_atoms with mol yes"));
}

TEST(Stock, DisplaceAtoms)
{
  Deck reference(bricks() + beating() + "compute shape all cardiac/shape\nrun 3000", MPI_COMM_SELF,
                 "plain");
  Deck deck(bricks() + beating() +
            "compute shape all cardiac/shape\n"
            "displace_atoms all rotate 80 300 0 0 0 1 20 units box\ndisplace_atoms all move 30 -40 "
            "0 units box\nrun 3000");
  EXPECT_NEAR(deck.cells("angle").at(9)[0], reference.cells("angle").at(9)[0] + 20.0, 1e-7);
  EXPECT_NEAR(deck.value("c_shape[2]"), reference.value("c_shape[2]"), 1e-9);

  Deck stretched(sheet(1, 2) + CONTACTS + CLUMP +
                 "group one molecule 1\nfix anchor one cardiac/hold y\ndisplace_atoms one move 0 "
                 "-0.25 0 units box\nrun 0");
  EXPECT_NEAR(stretched.value("f_anchor[2]"), -2500.0, 1e-7);
}

TEST(Stock, AddforceOnOneDiscPushesAndTurnsItsCell)
{
  Deck deck(sheet(1, 1) + CLUMP + "group tip id 9\nfix push tip addforce 10 0 0\nrun 100");
  const Row center = deck.discs("vx omegaz").at(5);
  EXPECT_NEAR(center[0], 10.0 * 400.0 / MASS, 1e-6 * center[0]);
  EXPECT_NEAR(center[1], -42.0 * 10.0 * 400.0 / (812.70 * MASS), -1e-4 * center[1]);
}

TEST(Stock, SetforceCancelsContactForces)
{
  Deck deck(pulled_chain() + "unfix anchor\nfix anchor base setforce 0 0 0\nrun 3000");
  EXPECT_EQ(deck.discs("y").at(5)[0], 50.0);
  EXPECT_NEAR(deck.value("f_anchor[2]"), 900.0, 1e-6);
}

TEST(Stock, WallAndIndenterCarryTheLoad)
{
  const std::string pressed = sheet(1, 3) + CONTACTS +
                              "fix move all cardiac/clump drag 0.01\nfix upright all cardiac/hold "
                              "x rz\nfix press all addforce 0 -10 0\n";
  Deck wall(pressed + "fix floor all wall/harmonic ylo 0 1000 1 8 units box\nrun 4000");
  EXPECT_NEAR(wall.discs("y").at(1)[0], 8.0 - 270.0 / 2000.0, 1e-6);
  Deck indenter(pressed + "fix floor all indent 1000 sphere 8 -92 0 100 units box\nrun 6000");
  EXPECT_NEAR(indenter.discs("y").at(1)[0], 8.0 - std::sqrt(270.0 / 1000.0), 1e-6);
}

// Two unbonded cells meet end to end, and an elastic stock potential swaps their velocities.
TEST(Stock, PairStyleActsBetweenCells)
{
  Deck deck(box("-200 200 -300 900") +
            "create_cells 1 single 0 0 0\ncreate_cells 1 single 0 150 0\n" + CLUMP +
            "pair_style soft 16\npair_coeff * * 1e4\nneigh_modify exclude molecule/intra all\n"
            "group one molecule 1\nvelocity one set 0 0.01 0 units box\nrun 4000");
  EXPECT_NEAR(deck.discs("vy").at(14)[0], 0.01, 1e-6);
  EXPECT_NEAR(deck.discs("vy").at(5)[0], 0.0, 1e-6);
}

TEST(Stock, StressAndEnergyPerAtom)
{
  Deck deck(pulled_chain() +
            "compute stress all stress/atom NULL pair\ncompute energy all pe/atom\n"
            "compute sums all reduce sum c_stress[1] c_stress[2] c_energy\ncompute p all pressure "
            "NULL pair\n"
            "thermo_style custom step c_sums[*] c_p[2] pe\nthermo_modify norm no\nrun 3000");
  // Three bonds at a tension of 900, each 100.09 long from middle to middle.
  EXPECT_NEAR(deck.value("c_sums[2]"), 3 * 900.0 * 100.09, 1e-3);
  EXPECT_NEAR(deck.value("c_sums[1]"), 0.0, 1e-6);
  EXPECT_NEAR(deck.value("c_p[2]*lx*ly"), -3 * 900.0 * 100.09, 1e-3);
  EXPECT_NEAR(deck.value("c_sums[3]"), 3 * 0.5 * 900.0 * 0.09, 1e-6);
  EXPECT_NEAR(deck.discs("fy").at(18)[0], 900.0, 1e-6);
}

TEST(Stock, DumpLocal)
{
  const std::string file = scratch_path("local.");
  Deck deck(pulled_chain() +
            "pair_style hybrid/overlay cardiac/contact cardiac/junction\npair_coeff * * "
            "cardiac/contact 1e4 1e2 0.1 0.1\n"
            "pair_coeff * * cardiac/junction 2\nfix cell all cardiac/cell atrial.cell "
            "courtemanche\nfix pace base cardiac/stimulus 50 0 1e6\n"
            "compute bonds all cardiac/local contacts cell1 cell2 atom1 atom2 y extension fn\n"
            "compute gaps all cardiac/local junctions cell1 cell2 conductance end current\n"
            "dump bonds all local 3000 " +
            file + "bonds.* c_bonds[*]\ndump gaps all local 3000 " + file +
            "gaps.* c_gaps[*]\nrun 3000");
  EXPECT_THAT(text_of(file + "bonds.3000"),
              testing::AllOf(HasSubstr("ENTRIES\n3\n"), HasSubstr("\n2 3 18 19 200.135 0.09 900")));
  const Table V = deck.cells("V");
  EXPECT_THAT(text_of(file + "gaps.3000"),
              HasSubstr(fmt::format("\n1 2 2 1 {:g}", 2.0 * (V.at(2)[0] - V.at(1)[0]))));
}

TEST(Stock, SphereBesideCellsHasItsOwnIntegrator)
{
  Deck deck(sheet(1, 1) + "group cells molecule 1\ncreate_atoms 1 single 100 0 0 units box\ngroup "
                          "ball subtract all cells\n"
                          "fix move cells cardiac/clump\nfix roll ball nve/sphere\nvelocity all "
                          "set 0 0.01 0 units box\nrun 100");
  EXPECT_NEAR(deck.discs("y").at(10)[0], 4.0, 1e-12);
  EXPECT_NEAR(deck.discs("y").at(5)[0], 54.0, 1e-12);
}

TEST(Stock, WhatCannotWorkIsRefusedByName)
{
  for (const auto &[commands, cause] : std::map<std::string, std::string>{
           {"fix other all nve\nrun 0", "Fix nve"},
           {"fix other all temp/rescale 1 1 1 1 1\nrun 0", "Fix temp/rescale"},
           {"fix other all wall/reflect xlo EDGE\nrun 0", "Fix wall/reflect"},
           {"fix other all deform 1 x scale 2\nrun 0", "Fix deform"},
           {"fix other all dt/reset 1 NULL NULL 1 units box\nrun 0", "Fix dt/reset"},
           {"minimize 0 0 1 1", "minimize"},
           {"run_style respa 2 2\nrun 0", "respa"}})
    EXPECT_THAT(Deck(sheet(2, 2) + CONTACTS + CLUMP).error_of(commands), HasSubstr(cause));
}

TEST(Stock, IdsBeyondThirtyTwoBits)
{
#if !defined(LAMMPS_BIGBIG)
  GTEST_SKIP() << "needs -DLAMMPS_SIZES=bigbig; tools/test-bigbig builds that";
#else
  const std::string file = scratch_path("big");
  Deck reference(bricks() + beating() + "run 9000", MPI_COMM_SELF, "plain");
  Deck first(box("-200 360 -200 800") + "create_atoms 1 single -150 0 0 units box");
  LAMMPS_NS::Atom &atom = *first.lammps().atom;
  if (atom.nlocal > 0) atom.molecule[0] = 6000000000;    // beyond what `set` can read
  first << "region sheet block 0 160 0 600 INF INF\n"
           "create_cells 1 region sheet packing brick\n"
           "create_contacts all 0.5\n" +
               beating() + "run 4000\nwrite_cells " + file;
  const std::string same = std::string(BOTH_PAIRS) + CELL + CLUMP;
  run_deck(box("-200 360 -200 800") + "read_cells " + file + "\n" + same +
           "run 2000\nwrite_restart " + file);
  Table cells;
  for (const auto &[id, row] :
       Deck("read_restart " + file + "\n" + same + "run 3000").cells("V SL angle"))
    if (id > 6000000000) cells[id - 6000000000] = row;
  EXPECT_LT(difference(reference.cells("V SL angle"), cells), 1e-9);
#endif
}
