// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Reference values: the published CellML files, coupled as the manual's model page says, and solved
// with Myokit 1.39 and CVODES (rtol 1e-10, atol 1e-12). The stimulus is 2000 pA for 2 ms at 50 ms.

#include "deck.h"

#include "fmt/format.h"

#include <algorithm>
#include <cmath>
#include <regex>

namespace {

constexpr double TOLERANCE = 0.005, OF_PUBLISHED_VALUES = 0.0015;

std::string lone_cell(const std::string &model)
{
  return box("-100 100 -100 100") +
         "create_cells 1 single 0 0 0\nfix cell all cardiac/cell atrial.cell " + model + "\n";
}

struct Beat {
  double apd90_ms, peak_mv, peak_ca_um, shortest_um;    // the last is 0 without contraction
};

void expect_beat(const std::string &model, const Beat &reference, const std::string &before = "")
{
  SCOPED_TRACE(model);
  const bool changed = std::regex_search(model, std::regex(" (set|scale) "));
  const double tolerance = changed ? TOLERANCE : OF_PUBLISHED_VALUES;
  Deck deck(lone_cell(model) + before + "fix pace all cardiac/stimulus 2000 50000 2000\n");
  Names probes{deck.probe(1, "V"), deck.probe(1, "Cai")};
  if (reference.shortest_um > 0.0) probes.push_back(deck.probe(1, "SL"));
  constexpr double SAMPLE_MS = 0.02;
  const auto rows = deck.trace(probes, 5, 110000);

  const Row &V = rows[0];
  const auto peak = std::max_element(V.begin(), V.end());
  const double level = *peak - 0.9 * (*peak - V[2499]);
  auto upstroke = V.begin();
  for (auto at = V.begin(); at != peak; ++at)
    if (at[1] - at[0] > upstroke[1] - upstroke[0]) upstroke = at;
  const auto end = std::find_if(peak, V.end(), [&](double v) { return v < level; });
  const double apd90 = static_cast<double>(end - upstroke - 1) * SAMPLE_MS;
  EXPECT_NEAR(apd90, reference.apd90_ms, tolerance * reference.apd90_ms);
  EXPECT_NEAR(*peak, reference.peak_mv, 0.5);
  const double calcium = 1e3 * *std::max_element(rows[1].begin(), rows[1].end());
  EXPECT_NEAR(calcium, reference.peak_ca_um, tolerance * reference.peak_ca_um);
  std::printf("%s: APD90 %.2f, peak Ca %.5f", model.c_str(), apd90, calcium);
  if (reference.shortest_um > 0.0) {
    const double shortest = *std::min_element(rows[2].begin(), rows[2].end());
    EXPECT_NEAR(shortest, reference.shortest_um, tolerance * (rows[2][0] - reference.shortest_um));
    std::printf(", shortest SL %.5f", shortest);
  }
  std::printf("\n");
}

}    // namespace

TEST(SingleCell, FirstBeat)
{
  expect_beat("control", {338.774, 24.4762, 1.29361, 1.94703});
  expect_beat("courtemanche", {306.929, 24.491, 0.872161, 0.0});
}

TEST(SingleCell, Beat201AfterPrepacing)
{
  if (!std::getenv("CARDIAC_SLOW_TESTS")) GTEST_SKIP() << "in the slow pack";
  expect_beat("control prepace 200 1e6", {312.743, 23.0549, 1.10661, 1.9941});
  expect_beat("courtemanche prepace 200 1e6", {278.835, 22.7012, 0.766137, 0.0});
}

TEST(SingleCell, Beat201FromAStateFile)
{
  expect_beat("control state " + source_path("tests/data/control-200-beats.state"),
              {312.743, 23.0549, 1.10661, 1.9941});
  expect_beat("courtemanche state " + source_path("tests/data/courtemanche-200-beats.state"),
              {278.835, 22.7012, 0.766137, 0.0});
}

TEST(SingleCell, ChangedParameters)
{
  expect_beat("control scale gCaL 0.5 scale gK1 4 scale gK1 0.5",
              {168.970, 24.2931, 1.189503, 1.97800});
  expect_beat("control set SL0 1.9", {333.795, 24.4762, 1.300159, 1.72063});
  expect_beat("control set SL0 2.3 set KSE 0.2 set nperm 10",
              {323.190, 24.4762, 1.270008, 1.75801});
  expect_beat("control set KSE 0", {330.480, 24.4762, 1.293608, 1.57487});
}

// Temperature shapes the rates, so as a variable it takes the path without a table.
TEST(SingleCell, ParametersOfTheRates)
{
  const Beat reference{344.135, 24.5675, 0.8657, 0.0};
  expect_beat("courtemanche set Ko 4.5 set Temp 305 set KQ10 2", reference);
  expect_beat("courtemanche set Ko 4.5 set Temp v_T set KQ10 2", reference,
              "variable T atom 305+0*x\n");
}

TEST(SingleCell, PeriodicStimulus)
{
  Deck deck(lone_cell("control") +
            "fix pace all cardiac/stimulus 2000 50000 2000 period 600000 count 4\nrun 450000");
  const auto rows = deck.trace({deck.probe(1, "SL"), deck.probe(1, "V")}, 25, 200000);
  EXPECT_NEAR(*std::min_element(rows[0].begin(), rows[0].end()), 2.0599,
              TOLERANCE * (2.2 - 2.0599));
  EXPECT_LT(*std::max_element(rows[1].begin() + 5500, rows[1].end()), -70.0) << "a fifth beat";
}

TEST(SingleCell, EveryIsALongerCellStep)
{
  const std::string pace = "fix pace all cardiac/stimulus 2000 1000 2000\n";
  Deck every(lone_cell("control every 3") + pace + "run 9000");
  Deck longer(lone_cell("control") + pace + "timestep 12\nrun 3000");
  EXPECT_LT(difference(every.cells("V Cai SL m"), longer.cells("V Cai SL m")), 1e-11);
}

TEST(SingleCell, PulseOffTheStepGridDeliversItsCharge)
{
  Deck deck(lone_cell("courtemanche") + "fix pace all cardiac/stimulus 500 13 1001\n");
  const Row current = deck.trace({deck.probe(1, "Istim")}, 1, 400)[0];
  double charge = 0.0;
  for (const double sample : current) charge += 4.0 * sample;
  EXPECT_NEAR(charge, 500.0 * 1001.0, 1e-6);
}

TEST(SingleCell, StimulusIsReportedAcrossRuns)
{
  Deck deck(lone_cell("control") + "fix pace all cardiac/stimulus 500 0 1000\nrun 10\nrun 0");
  EXPECT_EQ(deck.cells("Istim").at(1)[0], 500.0);
}

TEST(SingleCell, CurrentsByNameAddUp)
{
  Deck deck(lone_cell("control scale gNa 0.5") +
            "fix pace all cardiac/stimulus 3000 0 2000\nrun 600");
  const Row parts = deck.cells("INa IK1 Ito IKur IKr IKs ICaL IpCa INaK INaCa IbNa IbCa IbK").at(1);
  const Row now = deck.cells("V Iion Cm gNa m h j ENa Nai").at(1);
  double total = 0.0;
  for (const double part : parts) total += part;
  EXPECT_NEAR(total, now[1], 1e-9 * std::abs(total));
  EXPECT_EQ(now[3], 3.9);
  EXPECT_NEAR(now[7], 26.7128 * std::log(140.0 / now[8]), 1e-3);
  EXPECT_NEAR(parts[0], 390.0 * std::pow(now[4], 3) * now[5] * now[6] * (now[0] - now[7]), 1e-6);
  deck << "run 1";
  EXPECT_NEAR((deck.cells("V").at(1)[0] - now[0]) / 0.004, -total / now[2],
              1e-3 * std::abs(total / now[2]));
}

TEST(SingleCell, EachCellHasItsOwnParameters)
{
  const std::string pace = "fix pace all cardiac/stimulus 2000 0 2000\nrun 10000";
  Deck many(sheet(11, 1) +
            "variable dose atom mol/10\nvariable rest atom 2+mol/50\n"
            "fix cell all cardiac/cell atrial.cell control scale gCaL v_dose set SL0 v_rest "
            "prepace 1 4e5\n" +
            pace);
  const Table table = many.cells("V Cai SL gCaL");
  for (const int id : {1, 6, 11}) {
    Deck one(lone_cell(fmt::format("control scale gCaL {} set SL0 {} prepace 1 4e5", id / 10.0,
                                   2 + id / 50.0)) +
             pace);
    EXPECT_LT(difference({{1, table.at(id)}}, one.cells("V Cai SL gCaL")), 1e-9) << "cell " << id;
  }
}

// Euler's step for the m gate would be unstable below -96 mV.
TEST(SingleCell, SurvivesHyperpolarisation)
{
  Deck deck(lone_cell("control") + "fix pace all cardiac/stimulus -600 0 50000\nrun 12000");
  EXPECT_LT(deck.cells("V").at(1)[0], -120.0);
}
