// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The closed loop, alone and with a cavity.

#include "deck.h"

#include "fmt/format.h"

#include <algorithm>
#include <numeric>

namespace {

constexpr double ML = 1e12, MMHG = 0.133322387415;

std::string loop_alone(const std::string &entry, double step)
{
  return lone_cells(1) +
         fmt::format("fix loop all cardiac/circulation {}\ntimestep {}\n", entry, step);
}

void expect_range(const Row &trace, double unit, double low, double high)
{
  EXPECT_NEAR(*std::min_element(trace.begin(), trace.end()) / unit, low, 1e-3 * low);
  EXPECT_NEAR(most(trace) / unit, high, 1e-3 * high);
}

}    // namespace

// Against an independent solution of the same equations.
TEST(Circulation, FortiethBeat)
{
  const std::map<std::string, Row> known{
      {"baseline", {98.64, 137.17, 18.09, 23.97, 82.00, 158.82, 91.99, 143.60, 21.26, 3434.0}},
      {"normal", {29.59, 70.74, 5.81, 10.68, 48.08, 119.00, 84.03, 132.01, 8.38, 2714.0}}};
  for (const auto &[entry, values] : known)
    for (const int step : {250, 1000}) {
      Deck deck(loop_alone("heart.loop " + entry, step) +
                fmt::format("run {}", 39 * 800000 / step));
      const std::vector<Row> beat =
          deck.trace({"f_loop[1]", "f_loop[5]", "f_loop[2]", "f_loop[9]"}, 1, 800000 / step);
      for (std::size_t n = 0; n < 4; ++n)
        expect_range(beat[n], n % 2 ? MMHG : ML, values[2 * n], values[2 * n + 1]);
      const double mean = std::accumulate(beat[1].begin(), beat[1].end(), 0.0) / MMHG;
      EXPECT_NEAR(mean / static_cast<double>(beat[1].size()), values[8], 0.01);
      EXPECT_NEAR(deck.value("f_loop[21]") / ML / values[9], 1.0, 1e-12);
    }
}

TEST(Circulation, AnyChamberMayBeACavity)
{
  int index = 0;
  for (const char *chamber : {"LA", "LV", "RA", "RV"}) {
    Deck deck(tube_box() + tube_cells() + MATERIAL +
              "fix move all cardiac/clump drag 2e-4\nfix cavity all cardiac/cavity mesh\n"
              "fix loop all cardiac/circulation heart.loop normal " +
              chamber + " cavity\ntimestep 10\nrun 0");
    EXPECT_NEAR(deck.value("f_cavity[1]") / ML, 48.0, 1e-4);
    deck << "run 5000";
    const double volume = deck.value("f_cavity[1]") / ML, pressure = deck.value("f_cavity[2]");
    EXPECT_GT(volume, 49.0) << chamber;
    EXPECT_NEAR(deck.value(fmt::format("f_loop[{}]", ++index)) / ML / volume, 1.0, 0.005);
    EXPECT_DOUBLE_EQ(deck.value(fmt::format("f_loop[{}]", 4 + index)), pressure);
    EXPECT_NEAR(deck.value("f_loop[21]") / ML / 2714.0, 1.0, 1e-12);
  }
}

TEST(Circulation, FilesAsPeopleSaveThem)
{
  std::string text = "\xEF\xBB\xBF";
  for (const char c : text_of(source_path("potentials/heart.loop")))
    text += c == '\n' ? "\t\r\n\r\n" : std::string(1, c);
  const auto atrium = [](const std::string &file) {
    return Deck(loop_alone(file + " normal", 1000) + "run 300").value("f_loop[1]");
  };
  EXPECT_EQ(atrium(scratch_file("saved.loop", text)), atrium("heart.loop"));
}
