// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What must hold in any tissue, tried on seeded random ones in two and three dimensions.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>
#include <random>

namespace {

constexpr int TRIALS = 8;

// An empty box, which is periodic along x in some trials.
std::string random_room(int trial)
{
  const bool periodic = trial % 4 > 1;
  return trial % 2 ? space("-100 400 -100 300 -100 200", periodic ? "p f f" : "f f f", 2)
                   : box("-100 400 -100 300", periodic ? "p f p" : "f f p", 2);
}

std::string random_tissue(int trial)
{
  std::mt19937 dice(trial);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution<>(low, high)(dice);
  };
  const bool solid = trial % 2;
  const double radius = between(7, 11), discs = std::floor(between(3, 9));
  const double length = radius * (2 + between(1.1, 1.5) * (discs - 1));
  const double fiber = between(0, 180), elevation = between(-20, 20);
  return random_room(trial) +
         fmt::format("region part block 0 300 0 {}\n"
                     "create_cells 1 region part fiber {} {} packing random {} radius {} discs {} "
                     "length {}\ncreate_contacts all 2\ncreate_fibrosis all diffuse 0.3 {} 2\n",
                     solid ? "100 0 60" : "200 INF INF", fiber,
                     solid ? fmt::format("elevation {}", elevation) : "", trial + 1, radius, discs,
                     length, trial + 1);
}

// Two kinds of cell, with rest voltages and capacitances that differ from one cell to the next.
const char *const PHYSICS = R"(
pair_style hybrid/overlay cardiac/contact cardiac/junction
pair_coeff * * cardiac/contact 1e3 1e2 0.1 0.1
pair_coeff * * cardiac/junction 200 side 50
pair_coeff 1 2 cardiac/junction 30
variable uneven atom 1+0.3*sin(mol)
fix cell all cardiac/cell atrial.cell control land scale Cm v_uneven scale gK1 v_uneven
fix move all cardiac/clump
fix pace all cardiac/stimulus 3000 0 2000
timestep 1
)";

}    // namespace

TEST(RandomTissue, JunctionsConserveChargeAndContactsMomentum)
{
  for (int trial = 0; trial < TRIALS; ++trial) {
    Deck deck(random_tissue(trial) + PHYSICS + "run 3000");
    for (const Table &table : {deck.cells("Igap"), deck.discs("fx"), deck.discs("fy")}) {
      double sum = 0.0, size = 0.0;
      for (const auto &[id, row] : table) {
        sum += row[0];
        size += std::abs(row[0]);
      }
      EXPECT_GT(size, 0.0) << "trial " << trial;
      EXPECT_NEAR(sum, 0.0, 1e-9 * size) << "trial " << trial;
    }
  }
}

TEST(RandomTissue, TextAndRestartFilesLoseNothing)
{
  const std::string text = scratch_path("random.cells"), restart = scratch_path("random.restart");
  const std::string state = "V Cai SL length angle tension";
  for (int trial = 0; trial < TRIALS; ++trial) {
    Deck whole(fmt::format("{}{}run 500\nwrite_cells {}\nwrite_restart {}\nrun 200",
                           random_tissue(trial), PHYSICS, text, restart));
    for (const auto &start :
         {random_room(trial) + "read_cells " + text + "\n", "read_restart " + restart})
      EXPECT_LT(difference(whole.cells(state), Deck(start + PHYSICS + "run 200").cells(state)),
                1e-6)
          << "trial " << trial << ", " << start;
  }
}
