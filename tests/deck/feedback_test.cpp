// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Loads on sarcomeres, prescribed motion, and the options of the contact law.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>

namespace {

const char *const LOADED = "fix move all cardiac/clump load yes\n";
const char *const PACE = "fix pace all cardiac/stimulus 2000 0 2000\n";
constexpr double SECTION = M_PI * 64.0;

std::string model(const std::string &entry)
{
  return "fix cell all cardiac/cell atrial.cell " + entry + "\n";
}

// A strand of six cells whose ends are held, the upper one at the displacement v_lift.
std::string strand(const std::string &lift = "0")
{
  return sheet(1, 6) + CONTACTS +
         "group foot molecule 1\ngroup head molecule 6\nvariable lift equal " + lift +
         "\nfix foot foot cardiac/hold y\nfix head head cardiac/hold y v_lift\n";
}

// Cell 2 lies beside cell 1, which is held, and is led by the given holds.
std::string led_pair(const std::string &cells, const std::string &coefficients,
                     const std::string &holds)
{
  return cells + "pair_style cardiac/contact\npair_coeff * * " + coefficients + "\n" + CLUMP +
         "group one molecule 1\ngroup two molecule 2\nvariable s equal time/1000\n"
         "fix still one cardiac/hold x y rz\nfix led two cardiac/hold " +
         holds + "\nthermo_style custom step pe\nrun 250\n";
}

double least(const Row &row)
{
  return *std::min_element(row.begin(), row.end());
}

}    // namespace

TEST(Feedback, LoneCellIsAsBefore)
{
  for (const char *entry : {"control", "land"}) {
    const std::string start = lone_cells(1) + model(entry) + PACE;
    Deck loaded(start + LOADED + "run 12000"), free(start + CLUMP + "run 12000");
    EXPECT_EQ(loaded.cells("V SL length"), free.cells("V SL length"));
  }
}

TEST(Feedback, StockForceStretchesACellToItsPassiveLength)
{
  // On its end discs, whose distance changes by 1.14 for each unit of length near rest.
  Deck deck(lone_cells(1) + model("land set k_pas 0 set Tref 1e-6") + LOADED +
            "group low id 1\ngroup high id 9\nfix down low addforce 0 -1000 0\nfix up high "
            "addforce 0 1000 0\nrun 10000");
  const Row cell = deck.cells("strain length radius").at(1);
  const double strain = cell[0], stress = 264.0 * strain + 2.1 * std::expm1(9.1 * strain);
  deck << "fix down low addforce 0 -1001 0\nfix up high addforce 0 1001 0\nrun 10000";
  const Row later = deck.cells("strain length radius").at(1);
  const double lever = 1.0 - 2.0 * (later[2] - cell[2]) / (later[1] - cell[1]);
  EXPECT_GT(strain, 0.01);
  EXPECT_NEAR(stress * SECTION, 1000.0 * lever, 0.1);
}

TEST(Feedback, TensionIsTheSlopeOfTheContactsEnergy)
{
  // All cells but the middle one are inert, and all are held, so only its length changes.
  Deck deck(sheet(3, 3, "packing nested", 2) +
            "set mol 5 type 2\npair_style cardiac/contact\n"
            "pair_coeff * * 1e4 3e3 0 0 stiffen 2\n" +
            model("NULL control") + LOADED + PACE +
            "fix all all cardiac/hold x y rz\nthermo_style custom step pe\nrun 6000");
  const auto rows =
      deck.trace({"pe", deck.probe(5, "length"), deck.probe(5, "tension"), deck.probe(5, "Factive"),
                  deck.probe(5, "stress"), deck.probe(5, "dSL"), deck.probe(5, "Fpassive"),
                  deck.probe(5, "SL"), deck.probe(5, "intf")},
                 1, 2);
  EXPECT_NEAR(-(rows[0][2] - rows[0][0]) / (rows[1][2] - rows[1][0]) / rows[2][1], 1.0, 1e-3);
  EXPECT_NEAR(rows[4][1], rows[2][1] / SECTION, 1e-9);
  // The sarcomere's own balance of forces holds the same stress.
  const double preload = 0.002 * std::expm1(3.5),
               own = preload + 2.2 - rows[7][1] - rows[6][1] - rows[3][1];
  EXPECT_GT(rows[4][1], 5.0);
  EXPECT_NEAR(((rows[8][2] - rows[8][1]) / 0.004 - own) * 120.0, rows[4][1], 1e-6);
}

TEST(Feedback, HeldStrandTwitchesNearlyIsometrically)
{
  Deck deck(strand() + CELL + LOADED + PACE);
  const auto rows =
      deck.trace({deck.probe(3, "strain"), deck.probe(3, "stress"), "f_head[2]"}, 50, 20000);
  EXPECT_GT(least(rows[0]), -0.025);    // a free cell shortens by 0.115
  EXPECT_GT(most(rows[1]), 60.0);
  EXPECT_NEAR(most(rows[2]) / (most(rows[1]) * SECTION), 1.0, 0.03);
}

TEST(Feedback, EarlyCellsStretchLateOnes)
{
  Deck deck(strand() + CELL + LOADED +
            "group early molecule 1:3\nfix pace early cardiac/stimulus 2000 0 2000\nrun 10000");
  const Table strain = deck.cells("strain");
  EXPECT_LT(strain.at(2)[0], -0.02);
  EXPECT_GT(strain.at(5)[0], 0.01);
}

TEST(Feedback, ConvergesWithTheStep)
{
  for (const char *entry : {"control", "land"}) {
    Row force;
    for (const double step : {4.0, 2.0, 1.0}) {
      Deck deck(strand("2*sin(time/8000)") + model(entry) + LOADED + PACE +
                fmt::format("timestep {}\nrun {}", step, 32000 / step));
      force.push_back(deck.value("f_head[2]"));
    }
    EXPECT_NEAR(force[0] / force[2], 1.0, 5e-3) << entry;
    EXPECT_NEAR((force[0] - force[1]) / (force[1] - force[2]), 2.0, 0.3) << entry;
  }
}

TEST(Feedback, LongerStrandsPullHarder)
{
  for (const char *entry : {"control set SL0 1.9", "land"}) {
    Row active;
    for (const int lift : {0, 20, 40}) {
      Deck deck(strand(fmt::format("{}*(1-exp(-time*time/1e8))", lift)) + model(entry) + LOADED +
                "fix pace all cardiac/stimulus 2000 30000 2000\nrun 7500");
      active.push_back(most(deck.trace({deck.probe(3, "Ta")}, 100, 20000)[0]));
    }
    EXPECT_GT(active[1], 1.05 * active[0]) << entry;
    EXPECT_GT(active[2], 1.05 * active[1]) << entry;
  }
}

TEST(Feedback, StiffCollagenDoesNotRingUp)
{
  Deck deck(strand("110*(1-exp(-time*time/9e8))") + model("control every 4") + LOADED +
            "timestep 3\nrun 60000");
  const Row length = deck.trace({deck.probe(3, "SL")}, 4, 4000)[0];
  EXPECT_GT(least(length), 2.32);
  EXPECT_LT(most(length) - least(length), 1e-3);
}

TEST(Feedback, HoldGoesOnWithoutSetUpAndHasNoRival)
{
  Deck deck(lone_cells(1) + CLUMP +
            "variable dx equal ramp(0,3)\nfix led all cardiac/hold x v_dx\nrun 10\nrun 10 pre no");
  EXPECT_NEAR(deck.discs("x").at(5)[0], 56.0, 1e-10);
  EXPECT_THAT(deck.error_of("fix still all cardiac/hold x\nrun 1"),
              testing::HasSubstr("another hold has cell 1"));
}

TEST(Feedback, StepThatWouldRingUpIsRefused)
{
  expect_errors(strand() + LOADED,
                {{model("control set viscosity 0.01") + "run 0", "not stable for the load"},
                 {"run 0", "load yes requires fix cardiac/cell"},
                 {model("control") + "variable up atom y\nfix head head cardiac/hold y v_up\nrun 0",
                  "variable up is not equal-style"}});
}

TEST(Feedback, HoldsFollowTheirVariables)
{
  Deck deck(lone_cells(1) + "variable dx equal 5*sin(time/1000)\nvariable turn equal time/100\n"
                            "fix move all cardiac/clump drag 1e-3\nfix led all cardiac/hold x v_dx "
                            "y rz v_turn\nrun 300\nrun 200");
  EXPECT_NEAR(deck.discs("x").at(5)[0], 50.0 + 5.0 * std::sin(2.0), 1e-10);
  EXPECT_NEAR(deck.cells("angle").at(1)[0], 110.0, 1e-8);
}

TEST(Feedback, SpringStiffensAndDiffersAtTheSides)
{
  Deck end(led_pair(sheet(1, 2), "1e4 1e2 0 0 side 7e3 50 stiffen 0.5", "x y v_s rz"));
  EXPECT_NEAR(end.value("f_led[2]"), 1e4 * (1.0 + 4.0), 1e-6);
  EXPECT_NEAR(end.value("pe"), 1e4 * (0.5 + 0.25 * 4.0), 1e-6);
  Deck side(led_pair(sheet(2, 1), "1e4 1e2 0 0 side 7e3 50", "x v_s y rz"));
  EXPECT_NEAR(side.value("f_led[1]"), 9 * 7e3, 1e-6);
}

TEST(Feedback, HistoryFreeShearFollowsFromTheAngles)
{
  const std::string discs = box("-50 50 -50 50") +
                            "create_cells 1 single 0 0 0 discs 1\n"
                            "create_cells 1 single 20 0 0 discs 1 radius 12\ncreate_contacts all "
                            "0.1\nvariable turn equal time/50\n";
  Deck deck(
      led_pair(discs, "0 10 0 0 history no", "x y v_s rz v_turn") +
      "compute c all cardiac/local contacts fs\ncompute fs all reduce sum c_c inputs local\nrun 0");
  const double distance = std::hypot(20.0, 1.0), tilt = std::atan2(1.0, 20.0),
               reach = 0.5 * distance - 2.0;
  EXPECT_NEAR(deck.value("c_fs"),
              10.0 * (reach * std::sin(tilt) + (distance - reach) * std::sin(tilt - M_PI / 9.0)),
              1e-6);
}

TEST(Feedback, HistoryFreeShearLeavesNothingAfterALoop)
{
  Row left;
  for (const char *history : {"yes", "no"}) {
    Deck deck(
        "variable a equal 3*sin(2*PI*time/1000)\nvariable b equal 3-3*cos(2*PI*time/1000)\n" +
        led_pair(sheet(1, 2), fmt::format("0 1e2 0 0 history {}", history), "x v_a y v_b rz"));
    left.push_back(std::abs(deck.value("f_led[1]")));
  }
  EXPECT_GT(left[0], 50.0);
  EXPECT_LT(left[1], 1e-8);
}
