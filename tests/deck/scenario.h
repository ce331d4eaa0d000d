// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Short decks that are drawn at random, for sequence_test.cpp.

#ifndef CARDIAC_TEST_SCENARIO_H
#define CARDIAC_TEST_SCENARIO_H

#include "deck.h"

#include <functional>
#include <random>

// The same on every platform, which the standard's distributions are not.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine(seed) {}

  int below(int count) { return static_cast<int>(engine() % count); }
  bool one_in(int count) { return below(count) == 0; }
  std::string pick(const Names &choices)
  {
    return choices[below(static_cast<int>(choices.size()))];
  }
  std::string maybe(const std::string &text) { return one_in(2) ? text : ""; }

 private:
  std::mt19937 engine;
};

struct Scenario {
  std::string box, content;    // what a restart file replaces; read_cells replaces only the second
  std::string styles;
  std::map<int, std::string> events;    // commands that belong to the experiment, by their step
  int steps = 0;
  bool of_cells = true;

  // What the run has come to: columns for each cell or platelet, and formulas.
  std::function<Table(Deck &)> state;
  Names totals;
};

Scenario draw_tissue(Dice &dice);
Scenario draw_material(Dice &dice);
Scenario draw_platelets(Dice &dice);

#endif
