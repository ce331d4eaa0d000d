// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Bad input must raise the same error on every rank, and name its cause.

#include "deck.h"

using testing::HasSubstr;

TEST(Input, System)
{
  const std::string rest =
      "\nregion box block 0 500 0 500 -0.5 0.5\ncreate_box 1 box\ncreate_cells 1 region box";
  expect_errors(
      "",
      {{"units lj\ndimension 2\natom_style cardiac" + rest, "requires units micro or si, not lj"},
       {"units micro\ndimension 2\natom_style sphere" + rest, "requires atom_style cardiac"},
       {"atom_style cardiac 1", "takes no arguments"},
       {"atom_style cardiac\ncreate_cells 1 single 0 0 0", "before the simulation box"},
       {box("0 500 0 500") + "change_box all triclinic\ncreate_cells 1 region box", "triclinic"}});
}

TEST(Input, Creation)
{
  expect_errors(
      box("0 500 0 500"),
      {{"create_cells 2 region box", "atom type must be a whole number from 1 to 1"},
       {"create_cells 1 region sheet", "region sheet does not exist"},
       {"create_cells 1 region box fibre 30", "unknown keyword 'fibre'; the nearest is 'fiber'"},
       {"create_cells 1 region box packing random", "the seed is missing"},
       {"create_cells 1 region box radius 8,5", "decimal comma"},
       {"create_cells 1 region box radius nan", "not a finite number"},
       {"create_cells 1 region box thickness 0", "must be positive"},
       {"create_cells 1 region box discs 3", "at most 48 long"},
       {"create_cells 1 region box radius 1e-6 length 1e-5", "the limit is"},
       {"create_cells 1 single 600 0 0", "no cell fits"},
       {"create_cells 1 single 100 100 0.2", "z must be 0"},
       {"region r block 0 1 0 1 INF INF\ncreate_cells 1 region r", "no packing site"},
       {"create_contacts all 0.5", "has no cells"},
       {"create_contacts some 0.5", "group some does not exist"},
       {"create_cells 1 region box\ncreate_contacts all -1", "must not be negative"},
       {"create_cells 1 region box\ncreate_contacts all 1e9", "at most the length of a cell"},
       {"create_cells 1 region box\ncreate_cells 1 region box\ncreate_contacts all 1",
        "in the same place"}});
}

TEST(Input, Styles)
{
  const std::string cell = "fix cell all cardiac/cell atrial.cell ";
  expect_errors(
      sheet(2, 2),
      {{"pair_style cardiac/contact 1.0", "unexpected argument '1.0'"},
       {"pair_style cardiac/contact\npair_coeff * * 1e4 1e2 0.1", "shear damping ratio is missing"},
       {"pair_style cardiac/contact\npair_coeff * * 1e4 1e2 0.1 0.1 break 5",
        "shear strength is missing"},
       {"pair_style cardiac/junction\npair_coeff * * -5", "must not be negative"},
       {"fix cell all cardiac/cell nowhere.cell control", "cannot open nowhere.cell"},
       {cell, "type 1 has none"},
       {cell + "contrl", "the nearest is 'control'"},
       {cell + "control control", "more entries than the 1 atom types"},
       {cell + "control scale gna 2", "the nearest is 'gNa'"},
       {cell + "courtemanche set SL0 2", "unknown parameter 'SL0'"},
       {cell + "control set Cm -1", "Cm = -1 pF is outside its range"},
       {cell + "control set SL0 2.6", "SL0 must be above SLmin"},
       {cell + "courtemanche\ncompute c all cardiac/atom SL\nrun 0",
        "requires an entry of model courtemanche+rice"},
       {cell + "control scale gNa v_g\ncompute c all cardiac/atom SL\nvariable g atom c_c\nrun 0",
        "a run that has started"},
       {cell + "control\n" + JUNCTIONS +
            "comm_modify cutoff 40\ncompute g all rdf 3 cutoff 30\nrun 0",
        "Overlay pair style zero"},
       {cell + "control\nrun 20 pre no every 10 'timestep 2'", "requires run with pre yes"},
       {cell + "control every 0", "every must be a whole number"},
       {cell + "control prepace 200 1000", "in the deck's time unit"},
       {cell + "control state " + scratch_file("bad.state", "V -80\nCai 1e-4 uM\n"),
        "bad.state, line 2: the unit of Cai is mM"},
       {cell + "control set gNa v_g\nrun 0", "variable g does not exist"},
       {cell + "control set gNa v_g\nvariable g atom 3.5-mol\nrun 0",
        "cell 4: in entry control, gNa = -0.5"},
       {"fix move all cardiac/clump drag", "drag rate is missing"},
       {"fix anchor all cardiac/hold", "degree of freedom"},
       {"fix pace all cardiac/stimulus 2000 0 2000 count 3", "count requires period"},
       {"fix pace all cardiac/stimulus 2000 0 2000 period 1000", "shorter than the duration"},
       {CELL + std::string("compute c all cardiac/atom V Ca_i\nrun 0"), "the nearest is 'Cai'"}});
}

TEST(Input, Companions)
{
  const std::string cell = CELL, clump = CLUMP;
  expect_errors(
      sheet(2, 2),
      {{CONTACTS + std::string("run 0"), "cardiac/contact requires fix cardiac/clump"},
       {JUNCTIONS + std::string("run 0"), "cardiac/junction requires fix cardiac/cell"},
       {cell + "fix anchor all cardiac/hold x\nrun 0", "cardiac/hold requires fix cardiac/clump"},
       {"fix pace all cardiac/stimulus 1 0 1\nrun 0", "cardiac/stimulus requires fix cardiac/cell"},
       {"compute c all cardiac/atom V\nrun 0", "require fix cardiac/cell"},
       {cell + "fix again all cardiac/cell atrial.cell control\nrun 0", "two cardiac/cell fixes"},
       {clump + "fix again all cardiac/clump\nrun 0", "two cardiac/clump fixes"},
       {cell + "run 1\nfix cell all cardiac/cell atrial.cell courtemanche\nrun 1",
        "Add reset yes"}});
  expect_errors(box("0 500 0 500"), {{cell + "run 0", "requires cells"},
                                     {"create_cells 1 region box\n" + cell + JUNCTIONS + "run 0",
                                      "requires the create_contacts command"}});
}

TEST(Input, EmptyGroupIsReported)
{
  Deck deck(sheet(2, 2) + CELL +
            "group none molecule 99\nfix pace none cardiac/stimulus 1 0 1\nrun 0");
  EXPECT_THAT(deck.log(), HasSubstr("no cell has its centre disc in group none"));
}

TEST(Input, LikelyMistakesDrawWarnings)
{
  const std::string pace = "fix pace all cardiac/stimulus 2000 0 2000\n";
  for (const auto &[commands, warning] :
       Cases{{"create_cells 1 single 100 50 0\n" + std::string(JUNCTIONS) +
                  "fix cell all cardiac/cell atrial.cell control NULL\n",
              "1 cells have not been through"},
             {"fix cell all cardiac/cell atrial.cell NULL control\n" + pace,
              "reach no cell that has a model"},
             {"fix cell all cardiac/cell atrial.cell control NULL\n" + pace + "run 9000\n" +
                  CONTACTS + CLUMP,
              "jolts the tissue"},
             {"fix cell all cardiac/cell atrial.cell control NULL every 4\nrun 3\ntimestep 2\n",
              "not a multiple of every"}})
    EXPECT_THAT(Deck(sheet(2, 2, "", 2) + commands + "run 0").log(), HasSubstr(warning));
}

TEST(Input, VariablesAreEvaluatedOnce)
{
  Deck deck(
      sheet(2, 2) +
      "variable g atom mol\nfix cell all cardiac/cell atrial.cell control set gKr v_g\nrun 1\n"
      "variable g delete\nvariable g atom c_gone\nrun 1");
  EXPECT_EQ(deck.cells("gKr").at(3)[0], 3.0);
  deck << "variable g delete\nvariable g equal 0.5\nfix cell all cardiac/cell atrial.cell control "
          "set gKr v_g\nrun 1";
  EXPECT_EQ(deck.cells("gKr").at(3)[0], 0.5);
}

TEST(Input, ResetDiscardsTheState)
{
  Deck deck(sheet(1, 1) + CELL + "fix pace all cardiac/stimulus 2000 0 2000\nrun 1000\n" + CELL +
            "run 0");
  EXPECT_GT(deck.cells("V").at(1)[0], 0.0);
  deck << "fix cell all cardiac/cell atrial.cell courtemanche reset yes\nrun 0";
  EXPECT_EQ(deck.cells("V").at(1)[0], -81.18);
}
