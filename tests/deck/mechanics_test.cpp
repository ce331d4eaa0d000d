// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Passive mechanics against closed forms.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>

namespace {

constexpr double GYRATION = 812.70, KN = 1e4, KS = 1e2;

// Cells 1 and 2, end to end along y, with one contact.
std::string two_cells(const std::string &coefficients)
{
  return sheet(1, 2) + "pair_style cardiac/contact\npair_coeff * * " + coefficients + "\n" + CLUMP +
         "group one molecule 1\ngroup two molecule 2\n";
}

// The relative displacement of two equal masses that part at `speed`.
void expect_oscillator(const Row &samples, double interval, double speed, double k, double beta)
{
  const double omega = std::sqrt(k / (0.5 * MASS)), damped = omega * std::sqrt(1.0 - beta * beta);
  double worst = 0.0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double t = interval * static_cast<double>(i);
    worst = std::max(worst, std::abs(samples[i] * damped / speed -
                                     std::exp(-beta * omega * t) * std::sin(damped * t)));
  }
  EXPECT_GT(static_cast<double>(samples.size()) * interval * omega, 12.0);
  EXPECT_LT(worst, 2e-3);
}

// x, y and angular momentum of the cells, with their true moment of inertia.
Row momentum(Deck &deck)
{
  Row total(3, 0.0);
  for (const auto &[id, d] : deck.discs("x y vx vy omegaz")) {
    if (id % 9 != 5) continue;
    total[0] += d[2];
    total[1] += d[3];
    total[2] += d[0] * d[3] - d[1] * d[2] + GYRATION * d[4];
  }
  return total;
}

}    // namespace

TEST(Mechanics, NormalSpringIsADampedOscillator)
{
  Deck deck(two_cells("1e4 1e2 0.1 0.3") + "velocity two set 0 1e-3 0 units box\ntimestep 0.1");
  expect_oscillator(deck.trace({"xcm(two,y)-xcm(one,y)-100"}, 10, 3000)[0], 1.0, 1e-3, KN, 0.1);
}

TEST(Mechanics, ShearSpringIsADampedOscillator)
{
  Deck deck(two_cells("1e4 1e2 0.3 0.05") +
            "fix upright all cardiac/hold rz\nvelocity two set 1e-5 0 0 units box\ntimestep 1");
  expect_oscillator(deck.trace({"xcm(two,x)-xcm(one,x)"}, 10, 3000)[0], 10.0, 1e-5, KS, 0.05);
}

TEST(Mechanics, FreeSheetConservesMomentum)
{
  Deck deck(sheet(6, 4, "packing brick") + CONTACTS + CLUMP +
            "velocity all create 1e9 7 mom no loop geom\nrun 0");
  const Row before = momentum(deck);
  deck << "run 1500";
  const Row after = momentum(deck);
  ASSERT_GT(std::abs(before[2]), 1e-3);
  EXPECT_NEAR(after[0], before[0], 1e-11 * std::abs(before[0]));
  EXPECT_NEAR(after[1], before[1], 1e-11 * std::abs(before[1]));
  EXPECT_NEAR(after[2], before[2], 1e-5 * std::abs(before[2]));    // GYRATION has five digits
}

TEST(Mechanics, SpringsConserveEnergy)
{
  Deck deck(two_cells("1e4 1e2 0 0") +
            "velocity two set 0 1e-3 0 units box\ntimestep 0.2\nthermo_style custom step pe "
            "ke\nthermo_modify norm no");
  const auto rows = deck.trace({"pe", "ke"}, 20, 1000);
  const double start = 0.5 * MASS * 1e-6;
  for (std::size_t i = 0; i < rows[0].size(); ++i)
    EXPECT_NEAR(rows[0][i] + rows[1][i], start, 1e-4 * start);
  EXPECT_GT(*std::max_element(rows[0].begin(), rows[0].end()), 0.45 * start);
}

TEST(Mechanics, DragSlowsTranslationAndRotation)
{
  Deck deck(sheet(1, 1) + "fix move all cardiac/clump drag 1e-3\nvelocity all ramp vx 0.0058 "
                          "0.0142 y 8 92 units box\nrun 500");
  const Row center = deck.discs("vx omegaz").at(5);
  EXPECT_NEAR(center[0], 0.01 * std::exp(-2.0), 1e-8);
  EXPECT_NEAR(center[1], -1e-4 * std::exp(-2.0), 1e-10);
  EXPECT_NEAR(deck.cells("angle").at(1)[0], 90.0 - 0.1 * (1.0 - std::exp(-2.0)) * 180.0 / M_PI,
              1e-4);
}

TEST(Mechanics, HoldReportsItsReaction)
{
  Deck deck(two_cells("1e4 1e2 0.9 0.9") +
            "fix anchor one cardiac/hold x y rz\nfix pull two addforce 0 100 0\nrun 2000");
  EXPECT_NEAR(deck.value("f_anchor[2]"), -900.0, 1e-6);
  EXPECT_NEAR(deck.value("f_anchor[1]"), 0.0, 1e-6);
  EXPECT_NEAR(deck.value("xcm(one,y)"), 50.0, 1e-12);
  EXPECT_NEAR(deck.value("xcm(two,y)"), 150.0 + 900.0 / KN, 1e-9);
}

TEST(Mechanics, BondBreaksAtItsTensileStrength)
{
  for (const double strength : {890.0, 910.0}) {
    Deck deck(two_cells(fmt::format("1e4 1e2 0.9 0.9 break {} 1e9", strength)) +
              "fix anchor one cardiac/hold x y rz\nvariable ramp equal 100*step/3000\nfix pull two "
              "addforce 0 v_ramp 0\nrun 3000");
    EXPECT_NEAR(deck.value("f_anchor[2]"), strength < 900.0 ? 0.0 : -900.0, 1.0);
  }
}

TEST(Mechanics, BondBreaksAtItsShearStrength)
{
  for (const double strength : {4.0, 5.0}) {
    Deck deck(
        two_cells(fmt::format("1e4 1e2 0 0 break 1e9 {}", strength)) +
        "fix anchor one cardiac/hold x y rz\nfix upright two cardiac/hold rz\n" +
        fmt::format("velocity two set {} 0 0 units box\nrun 194", 4.5 / std::sqrt(KS * MASS)));
    // Half a period on, an intact spring, which peaked at 4.5, has turned the cell round.
    EXPECT_EQ(deck.value("vcm(two,x)") < 0.0, strength > 4.5);
  }
}

TEST(Mechanics, JunctionGoesWithTheLastBond)
{
  for (const char *order :
       {"cardiac/contact cardiac/junction", "cardiac/junction cardiac/contact"}) {
    Deck deck(sheet(1, 2) + "pair_style hybrid/overlay " + order +
              "\npair_coeff * * cardiac/contact 1e4 1e2 0.1 0.1 break 100 100\npair_coeff * * "
              "cardiac/junction 100\n" +
              CELL + CLUMP +
              "group two molecule 2\nfix pace two cardiac/stimulus 100 0 1e6\nrun 100");
    EXPECT_GT(deck.cells("Igap").at(1)[0], 1.0);
    deck << "velocity two set 0 0.01 0 units box\nrun 1";
    EXPECT_EQ(deck.cells("Igap").at(1)[0], 0.0);
  }
}

TEST(Mechanics, CellsOutsideTheGroupStayPut)
{
  Deck deck(sheet(1, 2) + CONTACTS +
            "group two molecule 2\nfix move two cardiac/clump\nvelocity all set 0 1e-3 0 units "
            "box\nrun 10");
  EXPECT_EQ(deck.discs("y").at(5)[0], 50.0);
  EXPECT_GT(deck.discs("y").at(14)[0], 150.01);
}

// Under a steady force, each freedom's motion is that of a body so many times as heavy.
TEST(Mechanics, InertiaScalesEachFreedom)
{
  const auto moved = [](const std::string &keywords) {
    Deck deck(lone_cells(1) + "fix move all cardiac/clump " + keywords +
              "\ngroup tip id 9\nfix push tip addforce 3 2 0\ntimestep 4\nrun 0");
    const auto place = [&] {
      return Row{deck.value("xcm(all,x)"), deck.value("xcm(all,y)"), deck.cells("angle").at(1)[0]};
    };
    const Row start = place();
    deck << "run 20";
    Row way = place();
    for (int i = 0; i < 3; ++i) way[i] -= start[i];
    return way;
  };
  const Row usual = moved(""), heavy = moved("inertia 2 3 5"), factors{2.0, 3.0, 5.0};
  for (int i = 0; i < 3; ++i) EXPECT_NEAR(usual[i] / heavy[i], factors[i], 1e-3) << i;
  expect_errors(block(1, 1, 1), {{"fix move all cardiac/clump inertia 1 2 1", "dimension 2"}});
  expect_errors(sheet(1, 1), {{"fix move all cardiac/clump inertia 1 0 1", "a factor of inertia"}});
}
