// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// When the pulses of each protocol come.

#include "deck.h"

namespace {

const std::string START = lone_cells(2) + "group one type 1\ngroup two type 2\nfix cell all "
                                          "cardiac/cell atrial.cell courtemanche courtemanche\n";

// The times at which the stimulus of each of the two cells switches on.
std::vector<Row> onsets(const std::string &commands)
{
  Deck deck(START + commands);
  std::vector<Row> times;
  for (const Row &current : deck.trace({deck.probe(1, "Istim"), deck.probe(2, "Istim")}, 1, 500)) {
    times.emplace_back();
    for (std::size_t step = 1; step < current.size(); ++step)
      if (current[step] > current[step - 1])
        times.back().push_back(4.0 * static_cast<double>(step - 1));
  }
  return times;
}

}    // namespace

TEST(Protocols, ExtraStimuliFollowTheLastOfTheTrain)
{
  EXPECT_EQ(onsets("fix s one cardiac/stimulus 1 40 8 period 200 count 3 s2 120 s2 80"),
            (std::vector<Row>{{40, 240, 440, 560, 640}, {}}));
}

TEST(Protocols, CrossField)
{
  EXPECT_EQ(onsets("fix s one cardiac/stimulus 1 40 8 s2 120 on two current 2"),
            (std::vector<Row>{{40}, {160}}));
}

TEST(Protocols, Bursts)
{
  EXPECT_EQ(onsets("fix s one cardiac/stimulus 1 0 8 burst 3 20 period 900")[0],
            (Row{0, 20, 40, 900, 920, 940, 1800, 1820, 1840}));
}

TEST(Protocols, ListsOfTimes)
{
  const Row expected{104, 400, 1500, 1540};
  EXPECT_EQ(onsets("fix s one cardiac/stimulus 1 100 8 times 4 300 1400 s2 40")[0], expected);
  const std::string file =
      scratch_file("times.txt", "\xEF\xBB\xBF# us\r\n4\t300\r\n\r\n1400 # last\r\n1440");
  EXPECT_EQ(onsets("fix s one cardiac/stimulus 1 100 8 file " + file)[0], expected);
}

TEST(Protocols, EachCellMayWaitItsOwnTime)
{
  EXPECT_EQ(onsets("variable w atom 2*x\nfix s all cardiac/stimulus 1 0 8 delay v_w s2 v_w s2 40"),
            (std::vector<Row>{{100, 200, 240}, {200, 400, 440}}));
}

TEST(Protocols, BadInput)
{
  const std::string fix = "fix s all cardiac/stimulus 1 0 8 ";
  expect_errors(START,
                {{fix + "period 100 s2 50", "requires count"},
                 {fix + "on two", "on must follow s2"},
                 {fix + "s2 50 on three", "group three does not exist"},
                 {fix + "burst 3 4", "at least a duration after"},
                 {fix + "burst 3 40 period 60", "before the last pulse of a burst"},
                 {fix + "times 50 20", "the pulse at 20 must begin"},
                 {fix + "times 5 burst 2 20", "only one of"},
                 {fix + "file " + scratch_file("a.txt", "1\n2,5\n"),
                  "a.txt, line 2: '2,5' has a decimal comma"},
                 {fix + "file " + scratch_file("b.txt", "# none\n"), "holds no time"},
                 {fix + "delay v_none\nrun 0", "variable none does not exist"},
                 {"variable w atom 60-x\n" + fix + "delay v_w\nrun 0", "is -40 for cell 2"}});
}
