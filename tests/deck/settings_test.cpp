// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a deck says must act, or be refused or warned of.

#include "deck.h"

#include "fmt/format.h"

using testing::HasSubstr;
using testing::Not;

namespace {

std::string scaled_beat(const std::string &pair_style, const std::string &contact,
                        const std::string &junction, const std::string &more = "")
{
  return sheet(3, 3, "packing brick") + "variable half equal 0.5\npair_style " + pair_style +
         "\npair_coeff * * cardiac/contact " + contact + "\npair_coeff * * cardiac/junction " +
         junction + "\n" + CELL + CLUMP +
         "group one molecule 1\nfix p one cardiac/stimulus 15000 0 2000\n"
         "thermo_style custom pe press\n" +
         more + "run 5000";
}

const char *const OVERLAY = "hybrid/overlay cardiac/contact cardiac/junction";
const char *const DOSED =
    "fix cell all cardiac/cell atrial.cell courtemanche block gNa v_dose 1 1\n";

}    // namespace

TEST(Settings, FactorsOfHybridScaledAct)
{
  Deck scaled(scaled_beat("hybrid/scaled 0.25 cardiac/contact v_half cardiac/junction",
                          "1e4 1e2 0.2 0.2", "1000"));
  Deck plain(scaled_beat(OVERLAY, "2.5e3 25 0.1 0.1", "500"));
  EXPECT_LT(difference(plain.cells("V angle"), scaled.cells("V angle")), 1e-9);
  EXPECT_LT(difference(plain.discs("fx fy"), scaled.discs("fx fy")), 1e-7);
  for (const char *total : {"pe", "press"})
    EXPECT_NEAR(scaled.value(total) / plain.value(total), 1.0, 1e-7) << total;
  expect_errors(
      sheet(2, 2) + CELL + "variable ramp equal 1+step\nvariable each atom x\n",
      {{"pair_style hybrid/scaled v_ramp cardiac/junction\npair_coeff * * cardiac/junction 1\nrun "
        "2",
        "may change only between runs"},
       {"pair_style hybrid/scaled v_each cardiac/junction\npair_coeff * * cardiac/junction 1\nrun "
        "2",
        "each is not equal-style"},
       {"pair_style hybrid/scaled -1 cardiac/junction\npair_coeff * * cardiac/junction 1\nrun 2",
        "not negative"}});
}

TEST(Settings, PairStyleThatIsSwitchedOffDoesNothing)
{
  expect_errors(sheet(1, 2) + CONTACTS + CLUMP,
                {{"run 1\npair_modify compute no\nrun 1 pre no", "requires run with pre yes"}});
  Deck nothing(scaled_beat(OVERLAY, "0 0 0 0", "0"));
  for (const std::string &off :
       {scaled_beat(OVERLAY, "1e4 1e2 0.1 0.1", "1000", "pair_modify compute no\n"),
        scaled_beat("hybrid/scaled 0 cardiac/contact 0 cardiac/junction", "1e4 1e2 0.1 0.1",
                    "1000")}) {
    Deck deck(off);
    EXPECT_EQ(nothing.cells("V"), deck.cells("V"));
    EXPECT_EQ(nothing.discs("x y"), deck.discs("x y"));
  }
}

TEST(Settings, FileInAMissingFolderIsNotTakenFromElsewhere)
{
  setenv("LAMMPS_POTENTIALS", source_path("potentials").c_str(), 1);
  for (const std::string &name :
       Names{"my-edits/atrial.cell", "./atrial.cell", "/nowhere/atrial.cell"})
    expect_errors(sheet(1, 1),
                  {{"fix cell all cardiac/cell " + name + " control", "cannot open " + name}});
  unsetenv("LAMMPS_POTENTIALS");
}

TEST(Settings, SavedValuesOfChangedVariablesAreKeptWithAWarning)
{
  const std::string file = scratch_path("dosed");
  const std::string styles =
      DOSED + std::string("fix p all cardiac/stimulus 3000 0 2000 delay v_dose\n"
                          "fix act all cardiac/activation\n");
  run_deck(sheet(1, 2) + "variable dose equal 1\n" + styles + "run 1000\nwrite_restart " + file);
  for (const std::string pause : {"", "run 0\n"}) {
    const auto continued = [&](int dose) {
      return fmt::format("read_restart {}\n{}variable dose equal {}\n{}run 0", file, pause, dose,
                         styles);
    };
    EXPECT_THAT(Deck(continued(1)).log(), Not(HasSubstr("saved values")));
    Deck deck(continued(3));
    EXPECT_THAT(deck.log(),
                testing::AllOf(HasSubstr("(cell): 2 cells keep their saved values of v_dose"),
                               HasSubstr("(p): 2 cells keep their saved values of v_dose")));
    EXPECT_EQ(deck.cells("gNa").at(1)[0], 7.8 / 2.0);
    EXPECT_EQ(deck.per_cell({"f_act[6]"}).at(1)[0], 1.0);
    deck << DOSED + std::string("run 0");
    EXPECT_EQ(deck.cells("gNa").at(1)[0], 7.8 / 4.0);
  }
  Deck copied(sheet(1, 1) + "variable dose equal 1\n" + DOSED +
              "run 5\nreplicate 2 1 1\nvariable dose equal 3\n" + DOSED + "run 5");
  EXPECT_EQ(copied.cells("gNa").at(2)[0], 7.8 / 4.0);
}

TEST(Settings, RefusedRunLeavesNothingHalfDone)
{
  const std::string start =
      sheet(1, 1) +
      "fix cell all cardiac/cell atrial.cell courtemanche prepace 2 3e5\n"
      "variable wait equal 500\nfix p all cardiac/stimulus 3000 0 2000 delay v_wait\n";
  const std::string mended = "variable wait equal 500\ntimestep 20\nrun 100";
  const Table expected = Deck(start + mended).cells("V Nai");
  for (const std::string mistake : {"timestep 2000", "variable wait equal -1"}) {
    Deck deck(start);
    EXPECT_THAT(deck.error_of(mistake + "\nrun 0"), HasSubstr("ERROR"));
    deck << mended;
    EXPECT_EQ(deck.cells("V Nai"), expected) << mistake;
  }
}

TEST(Settings, ChangesToDiscsAreNoticedWithPreNo)
{
  const std::string start = sheet(1, 2) + CONTACTS + CLUMP +
                            "group one molecule 1\nfix push one addforce 0 9 0\nrun 20\n";
  for (const std::string change :
       {"set mol 1 mass 1e6", "set mol 2 omega 0 0 1e-5", "set mol 1 mol 7",
        "create_cells 1 single 100 0 0", "replicate 2 1 1", "unfix CARDIAC_TISSUE"})
    EXPECT_LT(difference(Deck(start + change + "\nrun 99").discs("y vy"),
                         Deck(start + change + "\nrun 99 pre no").discs("y vy")),
              1e-9)
        << change;
  EXPECT_THAT(Deck(start + "set mol 1 diameter 20\nrun 0").log(),
              HasSubstr("Discs of 1 cells were given another size"));
}
