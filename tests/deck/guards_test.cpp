// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Steps that are too long, and states that go wrong.

#include "deck.h"

#include "fmt/format.h"

#include <regex>

using testing::AllOf;
using testing::HasSubstr;

namespace {

std::string advised_step(const std::string &error)
{
  std::smatch match;
  return std::regex_search(error, match, std::regex("largest that would do is ([0-9.e+-]*[0-9])"))
             ? match[1].str()
             : "0";
}

// The step that an error advises must carry the deck through this many ms.
double check_advice(const std::string &commands, const std::string &part, double ms)
{
  const std::string error = Deck(commands).error_of("timestep 1000\nrun 1");
  EXPECT_THAT(error, HasSubstr("not stable for the " + part));
  const double step = std::stod(advised_step(error));
  EXPECT_THAT(Deck(commands).error_of(fmt::format("timestep {}\nrun 1", 1.01 * step)),
              HasSubstr("not stable"));
  EXPECT_EQ(Deck(commands).error_of(
                fmt::format("timestep {}\nrun {}", step, std::lround(1e3 * ms / step))),
            "no error");
  return step;
}

}    // namespace

// An independent prototype found 2.70, 2.91 and 1.74 us for this bound at a thickness of 1 mm.
TEST(Guards, MechanicalStep)
{
  for (const auto &[packing, bound] :
       std::map<std::string, double>{{"aligned", 2.70}, {"brick", 2.91}, {"nested", 1.74}}) {
    const std::string commands = sheet(8, 6, "thickness 1000 packing " + packing) + BOTH_PAIRS +
                                 CELL + CLUMP + corner_stimulus();
    EXPECT_NEAR(check_advice(commands, "mechanics", 60.0), 0.8 * bound, 0.01) << packing;
  }
}

// Below Cm / (4 G) by the membrane's own conductance.
TEST(Guards, CouplingStep)
{
  const std::string tissue = sheet(12, 8) + JUNCTIONS + corner_stimulus();
  EXPECT_NEAR(check_advice(tissue + CELL, "coupling", 400.0), 24.2, 0.3);
  EXPECT_NEAR(check_advice(tissue + "fix cell all cardiac/cell atrial.cell control every 5\n",
                           "coupling with every 5", 20.0),
              24.2 / 5, 0.1);
}

TEST(Guards, CellStep)
{
  for (const char *model : {"control", "courtemanche", "control scale xbmodsp 5",
                            "courtemanche scale gNa 10", "control prepace 2 1e6"})
    check_advice(sheet(1, 1) +
                     "fix pace all cardiac/stimulus 2000 1000 2000 period 1e6\nfix cell all "
                     "cardiac/cell atrial.cell " +
                     model + "\n",
                 "cell model", 3000.0);
}

TEST(Guards, LimitsAreLogged)
{
  Deck deck(sheet(6, 4) + BOTH_PAIRS + CELL + CLUMP + "run 0");
  EXPECT_THAT(deck.log(),
              testing::ContainsRegex(
                  "largest stable timestep: mechanics 4.3[0-9]*, coupling 24[0-9.]*, cell model"));
  EXPECT_THAT(deck.log(), testing::Not(HasSubstr("WARNING")));
}

TEST(Guards, RunawayStateIsNamed)
{
  // 4 us of 1e7 pA put 400 mV on 100 pF.
  Deck deck(sheet(6, 4) + JUNCTIONS + CELL +
            "group one molecule 17\nfix pace one cardiac/stimulus 1e7 1000 2000");
  EXPECT_THAT(deck.error_of("run 1000"),
              AllOf(HasSubstr("cell 17 at time 1004 (1.004 ms, step 251)"), HasSubstr("V = 31"),
                    HasSubstr("outside its range")));
}

TEST(Guards, NonFiniteStateIsNamed)
{
  const std::string state = scratch_file("wild.state", "xXBpostr 0.9\n");
  Deck deck(sheet(1, 1) + "fix cell all cardiac/cell atrial.cell control state " + state);
  EXPECT_THAT(deck.error_of("run 5"),
              AllOf(HasSubstr("cell 1 at time 4 "), HasSubstr("Cai is not finite")));
}

TEST(Guards, NoFileIsWrittenAfterAFault)
{
  Deck deck(sheet(2, 2) + CELL + "fix pace all cardiac/stimulus 1e7 44 100\nrestart 10 " +
            scratch_path("fault.*"));
  EXPECT_THAT(deck.error_of("run 50"), HasSubstr("step 12"));
  EXPECT_NE(text_of(scratch_path("fault.10")), "");
  EXPECT_EQ(text_of(scratch_path("fault.20")), "");
}

TEST(Guards, UnreachableLengthIsNamed)
{
  // Two discs that overlap this much cannot shorten by 6%.
  Deck deck(sheet(5, 1, "discs 2 radius 40 length 92") + CELL + CLUMP +
            "fix pace all cardiac/stimulus 2000 0 2000");
  EXPECT_THAT(deck.error_of("run 15000"), HasSubstr("cell 1 cannot keep its area"));
}

TEST(Guards, CellLeavingTheBoxIsNamed)
{
  Deck deck(sheet(1, 1) + CLUMP + "velocity all set 0.1 0 0 units box");
  EXPECT_THAT(deck.error_of("run 2000"), HasSubstr("cell 1 is outside the box"));
}

TEST(Guards, GroupsMayChangeBeforeARunWithoutSetUp)
{
  const std::string start = lone_cells(2) + "group some type 1\ntimestep 4\nvariable late atom 0\n";
  const std::string join = "run 1\ngroup some type 2\nrun 700 pre no";
  const std::string models = " cardiac/cell atrial.cell control control\n";
  const std::string pace = "fix cell all" + models + "fix pace some cardiac/stimulus 4000 0 2000";
  EXPECT_GT(Deck(start + pace + "\n" + join).cells("V").at(2)[0], 0.0);
  expect_errors(start, {{"fix cell some" + models + join, "cell 2 is new to a fix"},
                        {pace + " delay v_late\n" + join, "cell 2 is new to a fix"}});
}

TEST(Guards, HoldThatCannotMoveItsCellsWarns)
{
  Deck deck(lone_cells(2) + "group one type 1\nfix move one cardiac/clump\n"
                            "variable dx equal 1e-3*time\nfix led all cardiac/hold x v_dx\nrun 0");
  EXPECT_THAT(deck.log(), testing::HasSubstr("1 cells cannot follow their cardiac/hold"));
}
