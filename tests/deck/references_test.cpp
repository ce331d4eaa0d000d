// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Partners, groups and junctions that a deck has deleted or renamed.

#include "deck.h"

#include "fmt/format.h"

using testing::HasSubstr;

namespace {

const char *const CUT = "group cut molecule 5 6\ndelete_atoms group cut mol yes\n";

double junction_count(Deck &deck)
{
  deck << std::string("pair_style cardiac/junction\npair_coeff * * 1\n") + CELL +
              "compute gaps all cardiac/local junctions conductance\n"
              "compute count all reduce sum c_gaps inputs local\nrun 0";
  return deck.value("c_count");
}

}    // namespace

TEST(References, NewCellsAreNotBondedInPlaceOfDeletedOnes)
{
  const std::string file = scratch_path("strand");
  const std::string strand = sheet(1, 6) + "write_data " + file + ".data\n" + CUT;
  for (const auto &[commands, junctions] : std::vector<std::pair<std::string, int>>{
           {"replicate 2 1 1", 6},
           {"replicate 2 1 1\nreplicate 2 1 1", 12},
           {fmt::format("write_restart {0}\nclear\nread_restart {0}\nreplicate 2 1 1", file), 6},
           {"read_data " + file + ".data add append shift 100 0 0", 3},
           {"create_cells 1 single 100 0 0\ncreate_cells 1 single 150 0 0", 3},
           {"set mol 1 mol 5", 3}}) {
    Deck deck(strand + commands);
    EXPECT_EQ(junction_count(deck), junctions) << commands;
  }
}

TEST(References, RenumberedCellsKeepTheirPartners)
{
  const std::string text = scratch_path("renumbered.cells");
  const std::string reverse = "variable id atom 100-3*mol\nset group all mol v_id\n";
  for (const bool solid : {false, true})
    for (const std::string history : {"yes", "no"}) {
      const std::string room =
          solid ? space("0 64 -200 500 -200 300", "p f f") : box("0 64 -200 500", "p f p");
      const std::string styles = "pair_style hybrid/overlay cardiac/contact cardiac/junction\n"
                                 "pair_coeff * * cardiac/contact 1e4 1e3 0.1 0.1 history " +
                                 history + "\npair_coeff * * cardiac/junction 300 side 100\n" +
                                 CELL + CLUMP +
                                 "fix pace low cardiac/stimulus 9000 0 2000\ntimestep 1\n";
      const std::string start = fmt::format(
          "{}region r block INF INF 0 300 {}\ncreate_cells 1 region r packing random 3\n"
          "create_contacts all 2\nregion low block INF 30 INF 150 INF INF\ngroup low region low\n"
          "velocity all create 1e9 7 mom no loop geom\n{}run 500\n",
          room, solid ? "0 32" : "INF INF", styles);
      Deck plain(start + "run 500"),
          renumbered(fmt::format("{}{}write_cells {}\nrun 500", start, reverse, text));
      Deck read_back(fmt::format("{}read_cells {}\n{}run 500", room, text, styles));
      const char *const names = "V angle tension";
      Table expected;
      for (const auto &[id, row] : plain.cells(names)) expected[100 - 3 * id] = row;
      EXPECT_LT(difference(expected, renumbered.cells(names)), 1e-8) << solid << history;
      EXPECT_LT(difference(expected, read_back.cells(names)), 1e-8) << solid << history;
    }
}

TEST(References, CellsWithoutIdsOfTheirOwnAreRefused)
{
  expect_errors(sheet(1, 3), {{"set mol 2 mol 0\nrun 0", "cell 2 has lost its molecule ID"},
                              {"set mol 2 mol 3\nrun 0", "one molecule ID of its own"}});
}

TEST(References, PrematurePulseFindsItsGroupByName)
{
  const std::string start =
      sheet(1, 4) + CELL +
      "group a molecule 1\ngroup corner molecule 2\n"
      "fix p a cardiac/stimulus 3000 0 2000 s2 3000 on corner\nrun 0\ngroup corner delete\n";
  const std::string again = "group probe molecule 4\ngroup corner molecule 3\n";
  const Table voltage = Deck(start + again + "run 2000").cells("V");
  EXPECT_GT(voltage.at(3)[0], -20.0);
  EXPECT_LT(std::max(voltage.at(2)[0], voltage.at(4)[0]), -80.0);
  expect_errors(start, {{"run 1", "group corner does not exist"},
                        {again + "run 1 pre no", "group corner has been deleted"},
                        {"group corner dynamic all every 1\nrun 1", "must not be dynamic"}});
}

TEST(References, BrokenJunctionCarriesNoVelocity)
{
  Deck deck(sheet(1, 2) +
            "pair_style hybrid/overlay cardiac/contact cardiac/junction\n"
            "pair_coeff * * cardiac/contact 1e4 1e2 0.1 0.1 break 100 1e9\n"
            "pair_coeff * * cardiac/junction 10\n" +
            CELL + CLUMP +
            "variable wait atom 500*mol\nfix p all cardiac/stimulus 3000 0 2000 delay v_wait\n"
            "fix act all cardiac/activation\ncompute cv all cardiac/velocity act\n"
            "group top molecule 2\nvelocity top set 0 0.01 0 units box\nrun 1000");
  EXPECT_THAT(deck.per_cell({"f_act[6]", "c_cv[1]"}).at(1), testing::ElementsAre(1.0, 0.0));
}

TEST(References, ReplicationBetweenThePartsOfARun)
{
  const std::string start = sheet(1, 6) + CONTACTS + CLUMP + "group cut molecule 5 6\n";
  const std::string changes = " every 5 'delete_atoms group cut mol yes' 'replicate 2 1 1'";
  EXPECT_LT(Deck(start + "run 6" + changes).value("pe"), 1e-12);
  expect_errors(start, {{"run 6 pre no" + changes, "requires run with pre yes"}});
}

TEST(References, CellWithAVeryHighIdComesBack)
{
  const std::string file = scratch_path("high.cells");
  run_deck(sheet(1, 3) + "set mol 2 mol 2000000000\nwrite_cells " + file);
  Deck deck(box("-200 216 -200 500") + "read_cells " + file);
  EXPECT_EQ(junction_count(deck), 2.0);
}
