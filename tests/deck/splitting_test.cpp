// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Results must not depend on where a run is split, saved or printed. sequence_test.cpp tries that
// at random; these are the cases that it cannot draw, or seldom does.

#include "deck.h"

#include "fmt/format.h"

#include <regex>

namespace {

const char *const SUM_OF_JUNCTIONS = "compute gaps all cardiac/local junctions conductance\n"
                                     "compute G all reduce sum c_gaps inputs local\n"
                                     "compute most all reduce max c_gaps inputs local\n";

std::string tearing(const std::string &coupling)
{
  return "pair_style hybrid/overlay cardiac/contact cardiac/junction\n"
         "pair_coeff * * cardiac/contact 1e4 1e2 0.1 0.1 side 1e3 10 break 5000 1e9\n"
         "pair_coeff * * cardiac/junction " +
         coupling +
         "\nfix cell all cardiac/cell atrial.cell courtemanche\n"
         "fix move all cardiac/clump drag 1e-3\nfix a base cardiac/hold x y\n"
         "variable up equal time/1000\nfix b head cardiac/hold x y v_up\ntimestep 1\n" +
         SUM_OF_JUNCTIONS;
}

// With this gap, a pair of cells has bonds at the tip and beside it.
std::string tearable()
{
  return box("-400 800 -400 1400") +
         "region s block 0 48 0 600 INF INF\ncreate_cells 1 region s packing brick\n"
         "create_contacts all 12\nregion base block INF INF INF 100 INF INF\n"
         "region head block INF INF 500 INF INF INF\ngroup base region base\n"
         "group head region head\n";
}

// Every fit in the log.
Names fits_of(Deck &deck)
{
  const std::string log = deck.log();
  const std::regex fit("courtemanche gets (.*)");
  return {std::sregex_token_iterator(log.begin(), log.end(), fit, 1), {}};
}

}    // namespace

TEST(Splitting, PairOfCellsKeepsItsKindWhenBondsBreak)
{
  const std::string start = tearable() + tearing("1000 side 100"), file = scratch_path("torn");
  Deck whole(start + "run 0");
  const double intact = whole.value("c_G");
  whole << "run 10000";
  ASSERT_LT(whole.value("c_G"), intact);
  Deck saved(start +
             fmt::format("restart 1000 {0}.a {0}.b\nrun 9000\nwrite_cells {0}\nrun 1000", file));
  Deck text(box("-400 800 -400 1400") + "read_cells " + file + "\n" + tearing("1000 side 100") +
            "run 1000");
  for (Deck *deck : {&saved, &text}) {
    EXPECT_EQ(deck->value("c_G"), whole.value("c_G"));
    EXPECT_LT(difference(whole.cells("tension"), deck->cells("tension")), 1e-7);
  }
}

TEST(Splitting, TearingDoesNotRaiseFittedConductances)
{
  const std::string styles = tearing("velocity 0.5 0.06"), file = scratch_path("fitted");
  Deck deck(tearable() + styles + "run 0");
  const double intact = deck.value("c_G");
  deck << "run 10000\nrun 0\nwrite_restart " + file;
  ASSERT_LT(deck.value("c_G"), intact);
  Deck continued("read_restart " + file + "\n" + styles + "run 0");
  EXPECT_THAT(fits_of(deck),
              testing::AllOf(testing::SizeIs(3), testing::Each(fits_of(continued).at(0))));
}

TEST(Splitting, ScarDoesNotRaiseFittedConductances)
{
  const auto fit = [](const std::string &scar, const std::string &second = "NULL") {
    Deck deck(
        fmt::format("{}pair_style cardiac/junction\npair_coeff * * velocity 0.3 0.05\ntimestep 12\n"
                    "variable entries string 'atrial.cell courtemanche {}'\nfix cell all "
                    "cardiac/cell ${{entries}}\n"
                    "region spot block 30 90 200 500 INF INF\n{}\nrun 0",
                    sheet(8, 8, "packing brick", 2), second, scar));
    return fits_of(deck).back();
  };
  const std::string healthy = fit("");
  for (const char *scar :
       {"create_fibrosis all diffuse 0.3 7 2", "create_fibrosis all patchy 0.3 7 2 40",
        "create_fibrosis all interstitial 0.4 7 100", "set region spot type 2",
        "delete_atoms region spot mol yes", "run 5\ndelete_atoms region spot mol yes",
        "group part region spot\nunfix cell\nfix cell part cardiac/cell ${entries}"})
    EXPECT_EQ(fit(scar), healthy) << scar;
  EXPECT_EQ(fit("delete_atoms region spot mol yes\ncreate_cells 2 beside all 0.3 5\n"
                "create_contacts all 0.5\npair_coeff * 2 3",
                "fibroblast"),
            healthy);
  EXPECT_EQ(fit("create_fibrosis all diffuse 0.3 7 2\npair_coeff * 2 3", "fibroblast"), healthy);
}

TEST(Splitting, VariablesSeeTheDiscsOfEveryStep)
{
  for (const std::string formula :
       {"xcm(tip,y)", "bound(tip,ymax)", "1e3*vcm(tip,y)", "1e-2*fcm(tip,y)", "y[63]", "c_com[2]",
        "v_inner", "c_beats", "1e-12*c_thermo_temp", "count(all,upper)"})
    for (const std::string follower :
         {"fix b probe cardiac/hold y v_it", "fix b probe addforce 0 v_it 0"}) {
      const auto place_of_probe = [&](const std::string &output) {
        return Deck("atom_modify map yes\n" + box("-400 800 -9e4 9e4") +
                    "create_cells 1 single 200 550 0\nregion s block 0 16 0 600 INF INF\n"
                    "create_cells 1 region s\ncreate_contacts all 0.5 islands yes\n"
                    "region upper block INF 99 590 INF INF INF\ngroup probe molecule 1\n"
                    "group base molecule 2\ngroup tip molecule 7\n" +
                    CONTACTS + CELL +
                    "fix move all cardiac/clump drag 1e-3\nfix a base cardiac/hold x y\n"
                    "fix p all cardiac/stimulus 3000 0 2000\nfix act all cardiac/activation\n"
                    "fix nudge tip addforce 0 -3000 0\n"
                    "compute com tip com\ncompute beats all reduce sum f_act[6]\n"
                    "variable inner equal gyration(tip)+xcm(tip,y)\nvariable it equal " +
                    fmt::format("{}\n{}\nthermo_style custom step\n{}run 600 upto", formula,
                                follower, output))
            .value("xcm(probe,y)-550");
      };
      const double often = place_of_probe("dump d all custom 1 /dev/null x\n");
      EXPECT_GT(std::abs(often), 1e-9) << formula << ", " << follower;
      for (const char *output : {"", "run 300\n"})
        EXPECT_NEAR(place_of_probe(output), often, 1e-7 * std::abs(often) + 1e-11)
            << formula << ", " << follower << ", " << output;
    }
}

TEST(Splitting, ThermoPrintsWhatTheLastStepWould)
{
  for (const std::string column :
       {"temp", "press", "pe", "fmax", "c_fast", "c_act", "v_tip", "f_push", "f_push[2]"}) {
    const std::string start =
        sheet(2, 3) + BOTH_PAIRS + CELL + CLUMP + corner_stimulus() +
        "group tip molecule 3\nfix push tip addforce 0 50 0\nfix act all cardiac/activation\n"
        "compute fast all reduce max vy\ncompute act all reduce sum f_act[1]\n"
        "variable tip equal xcm(tip,y)\nthermo_style custom step " +
        column + "\nthermo_modify format float %.9g\nthermo 400\n";
    const auto printed = [&](const char *run) {
      const std::string log = Deck(start + run).log();
      std::smatch line;
      return std::regex_search(log, line, std::regex("\n +400 +(\\S+)")) ? std::stod(line[1]) : 0.0;
    };
    const double expected = printed("run 400");
    EXPECT_NE(expected, 0.0) << column;
    EXPECT_NEAR(printed("run 500"), expected, 1e-7 * std::abs(expected)) << column;
  }
}

TEST(Splitting, PrintingBetweenRunsBreaksNoBond)
{
  Deck deck(sheet(1, 2) +
            "pair_style cardiac/contact\npair_coeff * * 1e4 1e2 0.1 0.1 break 5000 1e9\n" + CLUMP +
            "group one molecule 1\nfix anchor one cardiac/hold y\nrun 0\n"
            "displace_atoms one move 0 -2 0 units box");
  EXPECT_EQ(deck.value("f_anchor[2]"), 0.0);
  deck << "displace_atoms one move 0 1.75 0 units box";
  EXPECT_NEAR(deck.value("f_anchor[2]"), -2500.0, 1e-7);
  deck << "run 0";
  EXPECT_NEAR(deck.value("f_anchor[2]"), -2500.0, 1e-7);
}

TEST(Splitting, MeasuresGoOnAcrossANewClock)
{
  const std::string start =
      sheet(1, 3) + JUNCTIONS +
      "fix cell all cardiac/cell atrial.cell courtemanche+af_kit\ngroup end molecule 1\n"
      "fix p end cardiac/stimulus 9000 0 2000 period 250000\nfix rate all cardiac/frequency 1e6\n"
      "fix act all cardiac/activation\ncompute cv all cardiac/velocity act\ntimestep 10\n"
      "thermo_style custom step\nrun 125000\n";
  const Names measures{"f_rate[1]", "f_rate[2]", "f_act[2]", "f_act[4]", "c_cv[1]"};
  const Table expected = Deck(start + "run 90000").per_cell(measures);
  ASSERT_NEAR(expected.at(2)[0], 4.0, 0.02);
  for (const std::string reset : {"reset_timestep 0", "reset_timestep 7 time 5e6"})
    for (const std::string run : {"\nrun 90000", "\nrun 90000 pre no"})
      EXPECT_LT(
          difference(expected, Deck(fmt::format("{}{}{}", start, reset, run)).per_cell(measures)),
          1e-7)
          << reset << run;

  // The last wave is now at negative times.
  Deck before(start), after(start + "reset_timestep 0\nrun 0");
  EXPECT_LT(difference(before.per_cell({"c_cv[1]"}), after.per_cell({"c_cv[1]"})), 1e-7);
  EXPECT_THAT(
      (Deck(sheet(1, 1) +
            "fix cell all cardiac/cell atrial.cell control every 4\nrun 5\nreset_timestep 0\nrun 0")
           .log()),
      testing::HasSubstr("gain or lose part of a step"));
}

TEST(Splitting, SavingBetweenThePartsOfARunKeepsEveryStockForce)
{
  const std::string start =
      sheet(1, 3) + CONTACTS + CLUMP +
      "group tip molecule 3\nfix pull tip addforce 0 50 0\nfix slow all viscous 100\n"
      "fix seen all store/force\nthermo_style custom step\n";
  const Table expected = Deck(start + "run 200", MPI_COMM_SELF).discs("y vy");
  for (const char *command : {"write_cells", "write_restart", "write_data"}) {
    Deck deck(fmt::format("{}run 200 pre no every 10 '{} {}{}'", start, command,
                          scratch_path("part"), world_rank()),
              MPI_COMM_SELF);
    EXPECT_LT(difference(expected, deck.discs("y vy")), 1e-10) << command;
  }
}

TEST(Splitting, ClockThatIsSetAfterARestartStays)
{
  const std::string file = scratch_path("clock");
  run_deck(sheet(1, 1) + CELL + "run 50\nwrite_restart " + file);
  EXPECT_EQ(
      Deck("read_restart " + file + "\nreset_timestep 50 time 0\n" + CELL + "run 10").value("time"),
      40.0);
}
