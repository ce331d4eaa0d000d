// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a study gives each cell for itself: a stimulus, a clamp, a start, a dose.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>

namespace {

const std::string APART = box("0 200 -100 100") +
                          "create_cells 1 single 50 0 0\ncreate_cells 1 single 100 0 0\n"
                          "create_cells 1 single 150 0 0\n";
const std::string IONIC = "fix cell all cardiac/cell atrial.cell courtemanche ";

// The charge that the ions and their buffers account for, less that on the membrane, in mV.
double unbooked(const Row &cell)
{
  const double V = cell[0], Nai = cell[1], Ki = cell[2], Cai = cell[3], Caup = cell[4],
               Carel = cell[5];
  const double cytosol = Cai * (1 + 0.05 / (Cai + 0.00238) + 0.07 / (Cai + 0.0005));
  const double stores = (0.0552 * Caup + 0.0048 * Carel * (1 + 10 / (Carel + 0.8))) / 0.68;
  return 96.4867 * 0.68 * 20100 / 100 * (Nai + Ki + 2 * (cytosol + stores)) - V;
}

}    // namespace

TEST(OwnCells, AnAmplitudeFollowsTimeAndPlace)
{
  Deck deck(APART + IONIC +
            "every 2\nvariable I atom x*time/100\nvariable J equal -time\n"
            "variable wait atom 80*(x>120)\nfix s all cardiac/stimulus v_I 40 80 delay v_wait s2 "
            "200 current v_J\nrun 20");
  EXPECT_EQ(deck.cells("Istim"), (Table{{1, {40}}, {2, {80}}, {3, {0}}}));
  EXPECT_EQ((deck << "run 21").cells("Istim"), (Table{{1, {0}}, {2, {0}}, {3, {240}}}));
  EXPECT_EQ((deck << "run 29").cells("Istim"), (Table{{1, {-280}}, {2, {-280}}, {3, {0}}}));

  const std::string start = APART + IONIC + "\nvariable I equal 2000\nfix s all cardiac/stimulus ";
  EXPECT_EQ(Deck(start + "v_I 10 2000\nrun 999").cells("V"),
            Deck(start + "2000 10 2000\nrun 999").cells("V"));
  expect_errors(
      APART + IONIC + "\n",
      {{"fix s all cardiac/stimulus v_no 0 8\nrun 0", "variable no does not exist"},
       {"variable I atom exp(8*x)\nfix s all cardiac/stimulus v_I 0 8\nrun 1", "must be finite"}});
}

// At a held voltage the clamp supplies what the channels and the junction take.
TEST(OwnCells, AClampHoldsItsVoltageAndMeasuresTheCurrent)
{
  Deck deck(sheet(2, 1) + "pair_style cardiac/junction\npair_coeff * * 3\n" + IONIC +
            "\ngroup one molecule 1\nvariable V equal -80+70*(time>2000)\n"
            "fix hold one cardiac/clamp v_V start 400 stop 40000\nrun 100");
  EXPECT_NEAR(deck.cells("V").at(1)[0], -81.18, 0.01);
  EXPECT_EQ(deck.value("f_hold"), 0.0);
  const Row before = (deck << "run 699").cells("V Iion Igap INa").at(1);
  EXPECT_EQ(before[0], -10.0);
  EXPECT_LT(before[3], -100.0);
  EXPECT_NEAR((deck << "run 1").value("f_hold") / (before[1] - before[2]), 1.0, 1e-4);
  EXPECT_GT(std::abs((deck << "run 12000").cells("V").at(1)[0] + 10.0), 0.1);
  EXPECT_EQ(deck.value("f_hold"), 0.0);
  expect_errors(
      APART + IONIC + "\nfix a all cardiac/clamp -80 stop 50\n",
      {{"fix b all cardiac/clamp 0 start 40\nrun 0", "another clamp has cell"},
       {"variable V atom 2*x\nfix b all cardiac/clamp v_V start 50\nrun 20", "is 200 for cell 2"}});
}

TEST(OwnCells, StartsComeFromVariablesAndTables)
{
  const std::string table =
      scratch_file("starts.txt", "\xEF\xBB\xBF"
                                 "cell Nai\tV\r\n\r\n3 9 -70 # x\r\n1 8 -60\r\n");
  Deck deck(APART + "variable V atom -x/2\n" + IONIC + "table " + table +
            " initial V v_V initial Ki 130\nrun 0");
  EXPECT_EQ(deck.cells("V Nai Ki"),
            (Table{{1, {-25, 8, 130}}, {2, {-50, 11.17, 130}}, {3, {-75, 9, 130}}}));

  const std::string dump = scratch_path("starts.dump");
  deck << "compute q all cardiac/atom V h\ndump out all custom 50 " + dump +
              " id mol x c_q[*]\n"
              "dump_modify out colname 4 V colname 5 h format float %.17g\nrun 100\nundump out";
  EXPECT_EQ(Deck(APART + IONIC + "table " + dump + "\nrun 0").cells("V h"), deck.cells("V h"));

  const Table phased = Deck(APART + IONIC + "phase -1 table " +
                            scratch_file("phase.txt", "cell phase\n2 20000\n") + "\nrun 0")
                           .cells("V");
  EXPECT_EQ(phased.at(1)[0], -81.18);
  EXPECT_GT(phased.at(2)[0], -20.0);

  const Table before = deck.cells("V");
  EXPECT_EQ((deck << IONIC + "initial V 0\nrun 0").cells("V"), before);
  const auto reading = [](const char *name, const char *text) {
    return IONIC + "table " + scratch_file(name, text) + "\nrun 0";
  };
  expect_errors(APART,
                {{reading("t1", "1 -80\n"), "t1, line 1: a line before the numbers must name"},
                 {reading("t2", "cell Vm\n1 -80\n"), "unknown state 'Vm'"},
                 {reading("t3", "cell h\n1 1\n3 7\n"), "t3, line 3: h = 7 is outside"},
                 {reading("t4", "cell V\n4 -80\n"), "t4, line 2: there is no cell 4"},
                 {reading("t5", "cell V\n2 -80\n2 -70\n"), "line 3: an earlier line"},
                 {IONIC + "table nowhere.txt", "cannot open nowhere.txt"},
                 {IONIC + "initial Ki -1\nrun 0", "for the start of cell"},
                 {IONIC + "phase 1e9\nrun 0", "at most 10 s"}});
}

TEST(OwnCells, APhaseIsTheTimeSinceAStimulus)
{
  for (const auto &[prepace, onset] : {std::pair{"", 0}, {"prepace 1 4e5", 20000}}) {
    const std::string cell = "variable g atom 1+(x>120)\n" + IONIC + "scale gKr v_g " + prepace;
    const Table phased =
        Deck(fmt::format("{}variable t atom 400*(x-60)\n{} phase v_t\nrun 0", APART, cell))
            .cells("V Cai");
    Deck paced(APART + cell +
               fmt::format("\nfix s all cardiac/stimulus 2000 {} 2000\nrun 0", onset));
    EXPECT_EQ(phased.at(1), paced.cells("V Cai").at(1));
    EXPECT_NEAR(phased.at(2)[0],
                (paced << fmt::format("run {}", 4000 + onset / 4)).cells("V").at(2)[0], 1e-9);
    EXPECT_NEAR(phased.at(3)[0], (paced << "run 5000").cells("V").at(3)[0], 1e-9);
  }
}

// A stimulus of 12 pC is worth 120 mV. Euler's error in the calcium buffers goes with the step.
TEST(OwnCells, PotassiumCanCarryTheChargeOfStimuliAndJunctions)
{
  const auto drifts = [](const std::string &keywords) {
    Deck deck(sheet(2, 1) + JUNCTIONS + IONIC + keywords +
              "\ngroup one molecule 1\n"
              "fix s one cardiac/stimulus 6000 0 2000\nrun 0");
    const Table before = deck.cells("V Nai Ki Cai Caup Carel");
    const Table after = (deck << "run 50000").cells("V Nai Ki Cai Caup Carel");
    return Row{unbooked(after.at(1)) - unbooked(before.at(1)),
               unbooked(after.at(2)) - unbooked(before.at(2))};
  };
  const Row released = drifts("");
  EXPECT_NEAR(released[0] + released[1], -120.0, 1.5);
  const Row coarse = drifts("set Kions 1 every 2"), fine = drifts("set Kions 1");
  for (const int n : {0, 1}) EXPECT_NEAR(2.0 * fine[n] - coarse[n], 0.0, 0.02);
}

TEST(OwnCells, AcetylcholineShortensTheBeatAsInMyokit)
{
  std::istringstream lines(text_of(source_path("python/cardiac/gallery/myokit.txt")));
  Row expected;
  std::string doses = "0";
  for (std::string name, dose, line; std::getline(lines, line);)
    if (std::istringstream words(line); words >> name >> dose && name == "ach") {
      words >> expected.emplace_back();
      doses += fmt::format("+{}*(mol=={})", dose, expected.size());
    }
  ASSERT_EQ(expected.size(), 6U);
  Deck deck(sheet(6, 1) + "variable dose atom " + doses + "\n" + IONIC +
            "set ACh v_dose\n"
            "fix s all cardiac/stimulus 2000 50000 2000\nfix act all cardiac/activation threshold "
            "-40\nrun 100000");
  for (const auto &[cell, row] : deck.per_cell({"f_act[2]"}))
    EXPECT_NEAR(1e-3 * row[0] / expected[cell - 1], 1.0, 0.005) << cell;
}
