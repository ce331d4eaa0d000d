// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Draws a deck, and inserts at random what must change nothing. CARDIAC_SEQUENCES="FIRST COUNT"
// chooses other seeds.

#include "scenario.h"

#include "fmt/format.h"
#include "modify.h"

#include <set>

namespace {

// A scenario's run, which may be carried over to other LAMMPS instances and ranks.
class DisturbedRun {
 public:
  DisturbedRun(const Scenario &scenario, Dice &dice) : scenario(scenario), dice(dice)
  {
    open(scenario.box + scenario.content);
    std::set<int> stops{scenario.steps};
    for (int n = 2 + dice.below(6); n > 0; --n) stops.insert(dice.below(scenario.steps));
    for (const auto &event : scenario.events) stops.insert(event.first);
    for (const int step : stops) {
      if (step < scenario.steps && dice.one_in(8))
        go_on_from_the_middle(step);
      else
        run_to(step);
      if (step == scenario.steps) break;
      disturb();
      if (scenario.events.count(step)) give(scenario.events.at(step));
      while (dice.one_in(2)) disturb();
    }
  }

  std::unique_ptr<Deck> deck;
  std::string transcript;

 private:
  void give(const std::string &commands)
  {
    transcript += commands + "\n";
    try {
      *deck << commands;
    } catch (const std::exception &error) {
      throw std::runtime_error(transcript + error.what());
    }
  }

  // Ranks that run alone each write a file of their own, and then read rank 0's.
  std::string file(const std::string &name, bool to_read = false) const
  {
    return scratch_path(fmt::format("{}-{}-{}", name, files, alone && !to_read ? world_rank() : 0));
  }

  void open(const std::string &start)
  {
    deck.reset();
    MPI_Barrier(MPI_COMM_WORLD);
    ++files;
    alone = dice.one_in(3);
    deck = std::make_unique<Deck>("", alone ? MPI_COMM_SELF : MPI_COMM_WORLD);
    transcript += alone ? "clear # on one rank\n" : "clear\n";
    give(start);
    if (dice.one_in(4) && scenario.of_cells) give("pair_style none\nrun 0");
    give(scenario.styles);
    used.clear();
    may_skip_set_up = false;
  }

  void run_to(int step)
  {
    give(fmt::format("run {} upto post no pre {}", step,
                     may_skip_set_up && dice.one_in(2) ? "no" : "yes"));
    may_skip_set_up = true;
  }

  void go_on_from_the_middle(int step)
  {
    if (step <= deck->value("step")) return;
    give(fmt::format("restart {} {}.*\nrun {} upto", step, file("middle"), step + 40));
    open(fmt::format("read_restart {}.{}", file("middle", true), step));
  }

  // LAMMPS itself takes these up only in a run's set-up.
  void add_once(const std::string &name, const std::string &commands)
  {
    if (!used.insert(name).second) return;
    give(commands);
    may_skip_set_up = false;
  }

  void add_output()
  {
    const int every = 1 + dice.below(dice.one_in(2) ? 12 : 700);
    const std::string line = dice.pick({"step", "step pe press fmax", "step v_watched"});
    const std::string watch = "variable watched equal " + dice.pick(scenario.totals) + "\n";
    if (const int kind = dice.below(4); kind == 0)
      add_once("thermo", fmt::format("{}thermo_style custom {}\nthermo {}", watch, line, every));
    else if (kind == 1)
      add_once("dump", fmt::format("dump d all custom {} /dev/null id x y vx fx", 9 + every));
    else if (kind == 2)
      add_once("restart", fmt::format("restart {} {} {}", 99 + every, file("a"), file("b")));
    else
      add_once("trace",
               fmt::format("{}fix trace all ave/time {} 1 {} v_watched", watch, every, every));
  }

  void balance()
  {
    const bool tiled = used.count("tiled") > 0 || (!used.count("even") && dice.one_in(2));
    if (tiled) add_once("tiled", "comm_style tiled");
    const std::string how = tiled ? "0.9 rcb" : "0.9 shift xy 5 1.0";
    if (dice.one_in(2)) return give("balance " + how);
    add_once("even", fmt::format("fix even all balance {} {}", 50 + dice.below(900), how));
  }

  void save()
  {
    const bool as_text = scenario.of_cells && dice.one_in(2);
    give((as_text ? "write_cells " : "write_restart ") + file("saved"));
    if (dice.one_in(3)) return;
    open((as_text ? scenario.box + "read_cells " : "read_restart ") + file("saved", true));
  }

  void disturb()
  {
    switch (dice.below(7)) {
    case 0:
      return run_to(static_cast<int>(deck->value("step")));
    case 1:
    case 2:
      return add_output();
    case 3:
      return balance();
    case 4:
      if (may_skip_set_up) give("print $(" + dice.pick(scenario.totals) + ")");
      return;
    default:
      return save();
    }
  }

  const Scenario &scenario;
  Dice &dice;
  std::set<std::string> used;
  int files = 0;
  bool alone = false, may_skip_set_up = false;
};

std::string plain_deck(const Scenario &scenario)
{
  std::string text = scenario.box + scenario.content + scenario.styles;
  for (const auto &[step, commands] : scenario.events)
    text += fmt::format("run {} upto\n{}", step, commands);
  return text + fmt::format("run {} upto\n", scenario.steps);
}

// Returns whether the scenario was a sound deck.
bool expect_no_change(const Scenario &scenario, Dice &dice)
{
  constexpr double ROUNDING = 1e-8;    // after thousands of steps, and an upstroke
  Deck plain("", MPI_COMM_SELF, "plain");
  if (plain.error_of(plain_deck(scenario)) != "no error") return false;
  const DisturbedRun run(scenario, dice);
  SCOPED_TRACE(run.transcript);
  const Table expected = scenario.state(plain), found = scenario.state(*run.deck);
  EXPECT_LT(expected.empty() && found.empty() ? 0.0 : difference(expected, found), ROUNDING);
  for (const std::string &total : scenario.totals) {
    const double value = plain.value(total);
    EXPECT_NEAR(run.deck->value(total), value, ROUNDING * (std::abs(value) + 1e-2)) << total;
  }
  return true;
}

void try_sequences(Scenario (*draw)(Dice &), unsigned count)
{
  unsigned first = 1, sound = 0;
  if (const char *given = std::getenv("CARDIAC_SEQUENCES"))
    std::istringstream(given) >> first >> count;
  for (unsigned seed = first; seed < first + count; ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    Dice dice(seed);
    EXPECT_NO_THROW(sound += expect_no_change(draw(dice), dice) ? 1 : 0);
  }
  if (world_rank() == 0) std::printf("%u of %u decks were sound\n", sound, count);
  EXPECT_GE(sound, 0.6 * count);
}

}    // namespace

TEST(Sequences, OfTissue)
{
  try_sequences(draw_tissue, 8);
}

TEST(Sequences, OfMaterials)
{
  try_sequences(draw_material, 8);
}

#if defined(CARDIAC_PLATELET)
TEST(Sequences, OfPlatelets)
{
  try_sequences(draw_platelets, 24);
}
#endif
