// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Each measure, in a case whose answer is known. Uncoupled cells, each paced at a time of its own,
// make any pattern of activation.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>
#include <sstream>

namespace {

const char *const QUICK =
    "fix cell all cardiac/cell atrial.cell courtemanche+af_kit\ntimestep 20\n";
const char *const TIMER = "fix act all cardiac/activation\n";

}    // namespace

TEST(Measures, ActivationIsThatOfTheTrace)
{
  Deck deck(lone_cells(1) + QUICK + TIMER +
            "fix dome all cardiac/activation threshold -5\n"
            "fix pace all cardiac/stimulus 2000 10000 2000 period 300000 count 2\nrun 0");
  EXPECT_EQ(deck.per_cell({"f_act[1]", "f_act[2]", "f_act[6]"}).at(1), (Row{-1, 0, 0}));
  const Row V = deck.trace({deck.probe(1, "V")}, 1, 30000)[0], second(V.begin() + 15000, V.end());
  const double rest = *std::min_element(V.begin() + 600, V.begin() + 15700);
  const auto peak = std::max_element(second.begin(), second.end());
  Row falling(peak, second.end()), slopes;
  for (double &value : falling) value = -value;
  for (std::size_t i = 1; i < second.size(); ++i)
    slopes.push_back((second[i] - second[i - 1]) / 20.0);
  const double start = crossing(second, -40.0);
  const auto duration = [&](double share) {
    return 20.0 * (static_cast<double>(peak - second.begin()) - start +
                   crossing(falling, -(*peak + share * (rest - *peak))));
  };
  EXPECT_THAT(deck.per_cell({"f_act[1]", "f_act[2]", "f_act[3]", "f_act[4]", "f_act[5]", "f_act[6]",
                             "f_dome[6]"})
                  .at(1),
              testing::Pointwise(testing::DoubleNear(1e-6),
                                 Row{20.0 * (15000 + start), duration(0.9), duration(0.5),
                                     20.0 * (15000 + start - crossing(V, -40.0)),
                                     *std::max_element(slopes.begin(), slopes.end()), 2.0, 2.0}));
  deck << std::string(TIMER) + "run 0";
  EXPECT_EQ(deck.per_cell({"f_act[6]", "f_dome[6]"}).at(1), (Row{0, 2}));
}

TEST(Measures, ActivationSurvivesResetsAndRestarts)
{
  const std::string start =
      lone_cells(1) + QUICK + TIMER + "fix pace all cardiac/stimulus 2000 0 2000\nrun 2000\n";
  Deck plain(start + "run 10000"),
      rewound(start + "unfix pace\nreset_timestep 0 time 0\nrun 10000");
  EXPECT_LT(difference(plain.per_cell({"f_act[2]", "f_act[3]"}),
                       rewound.per_cell({"f_act[2]", "f_act[3]"})),
            1e-9);
  Deck reset(start + "fix cell all cardiac/cell atrial.cell courtemanche reset yes\nrun 100");
  EXPECT_EQ(reset.per_cell({"f_act[2]", "f_act[3]", "f_act[6]"}).at(1), (Row{0, 0, 1}));

  plain << "write_restart " + scratch_path("beaten");
  Deck continued("read_restart " + scratch_path("beaten") + "\n" + QUICK + TIMER);
  EXPECT_EQ(continued.per_cell({"f_act[1]", "f_act[2]"}), plain.per_cell({"f_act[1]", "f_act[2]"}));
}

TEST(Measures, VelocityOfAnObliquePlaneWave)
{
  // 0.4 um/us towards (0.6, 0.8). The pulse is spread over whole steps, so the times are not exact.
  Deck deck(sheet(8, 6, "packing brick") + CELL + TIMER +
            "variable w atom (0.6*x+0.8*y)/0.4\n"
            "fix pace all cardiac/stimulus 2000 0 2000 delay v_w\ncompute cv all cardiac/velocity "
            "act\nrun 1500");
  for (const auto &[id, row] : deck.per_cell({"c_cv[1]", "c_cv[2]", "c_cv[3]", "c_cv[4]"}))
    EXPECT_THAT(row, testing::Pointwise(testing::DoubleNear(4e-3), Row{0.4, 0.24, 0.32, 0.0}))
        << id;
}

TEST(Measures, VelocityAlongAChain)
{
  Deck deck(sheet(1, 100) + JUNCTIONS + "fix cell all cardiac/cell atrial.cell courtemanche\n" +
            TIMER +
            "group end molecule 1:5\nfix pace end cardiac/stimulus 4000 1000 2000\n"
            "compute cv all cardiac/velocity act\nrun 4000");
  const Table found = deck.per_cell({"c_cv[1]", "c_cv[2]"});
  EXPECT_NEAR(found.at(50)[0], 0.4985, 1e-3);    // of an independent solver
  EXPECT_EQ(found.at(50)[1], 0.0);
  EXPECT_EQ(found.at(100)[0], 0.0);    // not yet reached
}

TEST(Measures, ElectrogramOfOneDipole)
{
  Deck deck(sheet(1, 2) + JUNCTIONS + CELL +
            "group one molecule 1\nfix pace one cardiac/stimulus 2000 0 2000\n"
            "compute egm all cardiac/electrogram point 8 450 0 point 300 100 50 conductivity "
            "0.5\nrun 100");
  const Table V = deck.cells("V");
  const double amperes = 1000e-9 * 1e-3 * (V.at(1)[0] - V.at(2)[0]);
  const double volts = amperes / (4.0 * M_PI * 0.5) * (1.0 / 300e-6 - 1.0 / 400e-6);
  EXPECT_GT(volts, 0.0);    // a wave that approaches
  EXPECT_NEAR(deck.value("c_egm[1]"), 1e3 * volts, 1e-9 * volts);
  EXPECT_NEAR(deck.value("c_egm[2]"), 0.0, 1e-9 * volts);
}

TEST(Measures, RotorIsWherePhaseWinds)
{
  for (const int sense : {1, -1}) {
    const std::string file = scratch_path("tips.txt");
    Deck deck(box("0 640 0 640") + "create_cells 1 region box discs 1 radius 16\n" + QUICK +
              fmt::format("variable w atom 200000*({}*atan2(y-220,x-350)/2/PI+0.5)\n", sense) +
              "fix pace all cardiac/stimulus 2000 0 2000 period 200000 delay v_w\n"
              "fix tips all cardiac/rotor 1000 spacing 32 file " +
              file + "\nrun 22000");
    EXPECT_EQ(deck.value("f_tips[2]-f_tips[3]"), sense);
    EXPECT_NEAR(deck.value("f_tips[1][1]"), 350.0, 100.0);
    std::istringstream lines(text_of(file).substr(text_of(file).find('\n')));
    int samples = 0;
    for (double time = 0, x = 0, y = 0, charge = 0; lines >> time >> x >> y >> charge;) {
      if (time < 250000.0) continue;    // the first turn is not whole
      EXPECT_LT(std::hypot(x - 350.0, y - 220.0), 100.0) << time;
      samples += static_cast<int>(charge);
    }
    EXPECT_EQ(samples, 10 * sense);
  }
}

TEST(Measures, PlaneWaveHasNoRotor)
{
  Deck deck(sheet(20, 10) + QUICK +
            "variable w atom 50*y\nfix pace all cardiac/stimulus 2000 0 2000 delay v_w\n"
            "fix tips all cardiac/rotor 250 spacing 100");
  EXPECT_THAT(deck.trace({"f_tips[1]"}, 250, 12500)[0], testing::Each(0.0));
}

TEST(Measures, DominantFrequencyIsThePacingRate)
{
  Deck deck(
      lone_cells(3) +
      "group one type 1\ngroup two type 2\ntimestep 20\n"
      "fix cell all cardiac/cell atrial.cell courtemanche+af_kit courtemanche+af_kit courtemanche\n"
      "fix slow one cardiac/stimulus 2000 0 2000 period 300000\n"
      "fix fast two cardiac/stimulus 3000 0 2000 period 190000\n"
      "run 1234\nfix rate all cardiac/frequency 1.5e6\nrun 74999");
  EXPECT_EQ(deck.per_cell({"f_rate[1]"}).at(1)[0], 0.0);
  deck << "run 1";
  const Table found = deck.per_cell({"f_rate[1]", "f_rate[2]"});
  EXPECT_NEAR(found.at(1)[0], 1000.0 / 300.0, 0.02);
  EXPECT_NEAR(found.at(2)[0], 1000.0 / 190.0, 0.02);
  EXPECT_GT(found.at(2)[1], 0.6);
  EXPECT_EQ(found.at(3), (Row{0, 0}));
}

TEST(Measures, BadInput)
{
  expect_errors(sheet(2, 2),
                {{std::string(TIMER) + "run 0", "cardiac/activation requires fix cardiac/cell"},
                 {"fix r all cardiac/rotor 10\nrun 0", "cardiac/rotor requires fix cardiac/cell"},
                 {"fix f all cardiac/frequency 1e6\nrun 0", "requires fix cardiac/cell"}});
  expect_errors(
      sheet(2, 2) + CELL,
      {{"fix a all cardiac/rotor 1 level 4000", "from -100 to 100"},
       {"fix a all cardiac/activation treshold 0", "the nearest is 'threshold'"},
       {"compute v all cardiac/velocity cell\nrun 0", "no fix cardiac/activation has the ID cell"},
       {"compute e all cardiac/electrogram", "at least one electrode"},
       {"compute e all cardiac/electrogram point 0 0 0\nthermo_style custom c_e[1]\nrun 0",
        "requires pair style cardiac/junction"},
       {"fix r all cardiac/rotor 10 file /nowhere/tips", "cannot write /nowhere/tips"},
       {"fix r all cardiac/rotor 10 spacing 1e-5\nrun 0", "gives more than"},
       {"fix f all cardiac/frequency 1000", "the window is in the deck's time unit"},
       {"fix f all cardiac/frequency 1e6 band 9 3", "must rise"}});
}

// The voltage dips by over half its height after 10 ms, rises again, and has a true beat at 60 ms.
TEST(Measures, ADipSoonAfterTheUpstrokeIsNoNewBeat)
{
  Deck deck(sheet(1, 1) + CELL +
            "variable V equal "
            "-80+80*(time>1000)-45*(time>11000)*(time<14000)-45*(time>58000)*(time<61000)\n"
            "fix hold all cardiac/clamp v_V\nfix act all cardiac/activation\n"
            "fix every all cardiac/activation refractory 0\nrun 10000");
  EXPECT_EQ(deck.per_cell({"f_act[6]", "f_every[6]"}).at(1), (Row{1, 2}));
  EXPECT_NEAR(deck.per_cell({"f_act[1]"}).at(1)[0], 1000, 5);
  EXPECT_EQ((deck << "run 10000").per_cell({"f_act[6]"}).at(1)[0], 2);
}
