// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_stimulus.h"

#include "bridge/cell_value.h"
#include "bridge/tissue.h"
#include "common/arguments.h"
#include "common/lammps_access.h"
#include "common/reporting.h"
#include "engine/electrics/stimulus.h"
#include "group.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

const Words PACING_KEYWORDS{"period", "count", "burst", "times",  "file",
                            "delay",  "s2",    "on",    "current"};
constexpr bigint MOST_PULSES = 1000000;    // in a burst

bool starts_like_a_number(const std::string &word)
{
  return !word.empty() && !std::isalpha(static_cast<unsigned char>(word[0]));
}

}    // namespace

FixCardiacStimulus::FixCardiacStimulus(LAMMPS *lmp, int narg, char **arg) :
    CardiacFix(lmp, narg, arg), pulses(std::make_unique<PulseTrain>())
{
  CardiacArgs args = arguments(narg, arg);
  current = std::make_shared<CardiacCellValue>(lmp, args, "the current");
  pulses->start = args.non_negative("the start time");
  pulses->duration = args.positive("the duration");
  pulses->count = HUGE_VAL;
  pulses->offsets.clear();
  while (args.more()) read_keyword(args);
  check_pulses(args);
}

FixCardiacStimulus::~FixCardiacStimulus() = default;

FixCardiacStimulus::Wait FixCardiacStimulus::read_wait(CardiacArgs &args, const std::string &what)
{
  if (const auto name = args.variable()) return {0.0, *name};
  return {args.non_negative(what), ""};
}

void FixCardiacStimulus::read_keyword(CardiacArgs &args)
{
  const std::string keyword = args.choice("keyword", PACING_KEYWORDS);
  if (keyword == "period") {
    pulses->period = args.positive("the period");
  } else if (keyword == "count") {
    pulses->count = static_cast<double>(args.integer("count", 1, MAXSMALLINT));
  } else if (keyword == "delay") {
    delay = read_wait(args, "the delay");
  } else if (keyword == "s2") {
    extras.push_back({read_wait(args, "the coupling interval"), group->names[igroup], current});
  } else if (keyword == "on" || keyword == "current") {
    if (extras.empty()) args.fail(keyword + " must follow s2");
    if (keyword == "on") {
      extras.back().group = args.peek();
      args.group_bit();
    }
    if (keyword == "current")
      extras.back().current = std::make_shared<CardiacCellValue>(lmp, args, "the current of s2");
  } else {
    read_offsets(args, keyword);
  }
}

void FixCardiacStimulus::read_offsets(CardiacArgs &args, const std::string &keyword)
{
  std::vector<double> &offsets = pulses->offsets;
  if (!offsets.empty()) args.fail("give only one of burst, times and file");
  if (keyword == "burst") {
    offsets.resize(args.integer("the number of pulses", 1, MOST_PULSES));
    const double interval = args.positive("the interval");
    for (std::size_t n = 0; n < offsets.size(); ++n) offsets[n] = static_cast<double>(n) * interval;
  } else if (keyword == "times") {
    do offsets.push_back(args.non_negative("a time"));
    while (starts_like_a_number(args.peek()));
  } else {
    const std::string name = args.word("the file");
    std::istringstream text(args.file_text(name));
    args.checking([&] { offsets = read_times(text, name, pulses->duration); });
  }
}

void FixCardiacStimulus::check_pulses(const CardiacArgs &args)
{
  std::vector<double> &offsets = pulses->offsets;
  if (offsets.empty()) offsets = {0.0};
  for (std::size_t n = 1; n < offsets.size(); ++n)
    if (!far_enough(offsets[n - 1], offsets[n], pulses->duration))
      args.fail(fmt::format("the pulse at {} must begin at least a duration after that at {}",
                            offsets[n], offsets[n - 1]));
  if (!far_enough(offsets.back(), pulses->period, pulses->duration))
    args.fail(offsets.back() > 0.0 ? "the period is over before the last pulse of a burst is"
                                   : "the period is shorter than the duration");
  if (pulses->period == HUGE_VAL && pulses->count > 1.0 && pulses->count < HUGE_VAL)
    args.fail("count requires period");
  if (pulses->period == HUGE_VAL) pulses->count = 1.0;
  if (pulses->count == HUGE_VAL && !extras.empty())
    args.fail("s2 follows the last pulse, so it requires count");
}

void FixCardiacStimulus::contribute(Plan &plan)
{
  warn_if_no_cells();
  varying.clear();
  std::vector<Wait> waits{delay};
  add_stimulus(plan, groupbit, current, *pulses, waits);
  for (const Extra &extra : extras) {
    waits.push_back(extra.interval);
    add_stimulus(plan, bit_of(extra.group, plan), extra.current,
                 {pulses->last_start(), pulses->duration}, waits);
  }
}

Words FixCardiacStimulus::variables_in_steps() const
{
  Words names = current->needing_discs();
  for (const Extra &extra : extras)
    for (const std::string &name : extra.current->needing_discs()) names.push_back(name);
  return names;
}

// Variables are evaluated only for the cell steps that have a pulse.
void FixCardiacStimulus::begin_step()
{
  const Plan &plan = tissue->plan();
  if (varying.empty() || update->ntimestep % plan.every != 0) return;
  const double start = tissue->now().time - plan.every * plan.dt;
  for (Stimulus *part : tissue->engine().all<Stimulus>()) {
    const auto ours =
        part->source.amplitude ? varying.find(*part->source.amplitude) : varying.end();
    if (ours == varying.end() || !part->amplitudes) continue;
    const bool on = part->source.delay
                        ? tissue->ranks.any(part->is_on(start))
                        : part->source.pulses.share(start, plan.every * plan.dt) > 0.0;
    CellNumbers &amplitudes = *part->amplitudes;
    if (on)
      reporting(error, FLERR, who,
                [&] { ours->second->fill(*tissue, amplitudes.slots, amplitudes.column); });
  }
}

int FixCardiacStimulus::bit_of(const std::string &name, Plan &plan) const
{
  const int index = group->find(name);
  if (index < 0) throw Failure(who, ": ", LammpsAccess::no_such(*lmp, "group", name));
  if (group->dynamic[index]) throw Failure(who, ": group ", name, " must not be dynamic");
  return plan.named_groups[name] = group->bitmask[index];
}

// The stimulus comes later by the sum of the waits.
void FixCardiacStimulus::add_stimulus(Plan &plan, int group, const Amplitude &pulse,
                                      PulseTrain train, const std::vector<Wait> &waits)
{
  Plan::Stimulus stimulus{group, pulse->variable ? 1.0 : pulse->number, std::move(train)};
  if (pulse->variable) {
    reporting(error, FLERR, who, [&] { pulse->check(); });
    stimulus.amplitude = fix_key(message("amplitude ", id, " ", waits.size()));
    plan.fix_keys.push_back(*stimulus.amplitude);
    varying[*stimulus.amplitude] = pulse;
  }
  Words variables;
  for (const Wait &wait : waits) {
    stimulus.pulses.start += wait.time;
    if (!wait.variable.empty()) variables.push_back(wait.variable);
  }
  if (!variables.empty()) {
    stimulus.delay =
        fix_key(message("stimulus ", id, " ", waits.size(), " ", joined(variables, " ")));
    keep_delays(plan, *stimulus.delay, group, variables);
  }
  plan.stimuli.push_back(stimulus);
  plan.add<Stimulus>("fix cardiac/stimulus", stimulus);
}

void FixCardiacStimulus::keep_delays(Plan &plan, FixKey key, int group_bit, const Words &variables)
{
  const Kept kept = keep_data(plan, key, {0.0}, group_bit);
  if (!tissue->ranks.any(!kept.blank.empty() || !kept.restored.empty())) return;
  std::vector<double> sums(tissue->cells().size(), 0.0);
  for (const auto &name : variables) {
    const std::vector<double> values = evaluate(name);
    const CardiacRecords &records = tissue->records(0);
    for (std::size_t n = 0; n < sums.size(); ++n) sums[n] += values[records.center_atom[n]];
    tissue->ranks.together([&] {
      for (const int n : kept.blank)
        if (const double wait = values[records.center_atom[n]]; !(wait >= 0.0 && wait < HUGE_VAL))
          throw Failure(who, ": variable ", name, " is ", wait, " for cell ",
                        records.store.cells[n].id, ", but a time to wait cannot be negative");
    });
  }
  std::vector<Cell> &cells = tissue->edit().store.cells;
  for (const int n : kept.blank) *cells[n].fix_data.find(key, 1) = sums[n];
  const auto differs = [&](int n) {
    return !(abs(*cells[n].fix_data.find(key, 1) - sums[n]) <= 1e-9 * sums[n]);
  };
  warn_of_saved_values(std::count_if(kept.restored.begin(), kept.restored.end(), differs),
                       "v_" + joined(variables, " + v_"));
}
