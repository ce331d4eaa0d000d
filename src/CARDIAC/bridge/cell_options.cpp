// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/cell_options.h"

#include "atom.h"
#include "common/communicator.h"

using namespace LAMMPS_NS;
using namespace Cardiac;
using Effect = Membrane::Effect;

namespace {

const Words KEYWORDS{"set",   "scale",   "apply", "block", "state",    "prepace", "every",
                     "reset", "initial", "phase", "table", "adaptive", "longest"};

bool contains(const Words &words, const std::string &word)
{
  return std::find(words.begin(), words.end(), word) != words.end();
}

template <class Map> Words keys_of(const Map &map)
{
  Words keys;
  for (const auto &item : map) keys.push_back(item.first);
  return keys;
}

Words names_in(const std::vector<CardiacCellKind> &kinds, Variables Model::*table)
{
  Words names;
  for (const auto &kind : kinds)
    for (const auto &name : names_of(kind.membrane->model.*table)) names.push_back(name);
  return names;
}

// The first parameter of a modifier that a model lacks, or nothing.
std::string lacking(const Model &model, const Modifier &modifier)
{
  for (const Change &change : modifier)
    if (find(model.parameters, change.parameter) < 0) return change.parameter;
  return "";
}

void apply(Membrane &membrane, const std::string &name, const Modifier &modifier, double severity,
           const std::optional<std::string> &variable)
{
  for (const Change &change : modifier) {
    const int parameter = find(membrane.model.parameters, change.parameter);
    if (change.kind == Change::SET) {
      if (variable || severity != 1.0)
        throw Failure("modifier ", name, " sets ", change.parameter, ", so it takes no severity");
      membrane.change({parameter, Effect::SET}, change.value);
      continue;
    }
    const Effect effect{parameter,
                        change.kind == Change::SCALE ? Effect::PARTIAL_SCALE : Effect::PARTIAL_ADD,
                        change.value, 1.0, name};
    if (variable)
      membrane.vary(effect, *variable);
    else
      membrane.change(effect, severity);
  }
}

}    // namespace

CardiacCellOptions::CardiacCellOptions(LAMMPS *lmp, CardiacArgs &args) :
    Pointers(lmp), own_states(lmp)
{
  file_name = args.word("the parameter file");
  const std::string text = args.file_text(file_name);
  args.checking([&] {
    // A rank may lack a library that the others have.
    Communicator(world).together(
        [&] { file = parse_parameter_file(text, file_name, args.folder()); });
    read_entries(args);
    while (args.more()) read_keyword(args);
    if (longest_step && !adaptive) throw Failure("the keyword longest requires adaptive yes");
    for (const auto &kind : kinds) kind.membrane->check_parameters(nullptr);
  });
}

void CardiacCellOptions::read_entries(CardiacArgs &args)
{
  for (int type = 1; type <= atom->ntypes; ++type) {
    if (!args.more() || (contains(KEYWORDS, args.peek()) && !file.entries.count(args.peek())))
      throw Failure("give one entry or NULL for each of the ", atom->ntypes, " atom types; type ",
                    type, " has none");
    const std::string name = args.word("");
    if (name == "NULL") continue;
    auto kind =
        std::find_if(kinds.begin(), kinds.end(), [&](auto &k) { return k.membrane->name == name; });
    if (kind == kinds.end())
      kind =
          kinds.insert(kind, {membrane_named(name), std::vector<bool>(atom->ntypes + 1), {}, {}});
    kind->types[type] = true;
  }
  const std::string next = args.peek().substr(0, args.peek().find('+'));
  if ((file.entries.count(next) || next == "NULL") && !contains(KEYWORDS, next))
    throw Failure("there are more entries than the ", atom->ntypes, " atom types");
  if (kinds.empty()) throw Failure("every entry is NULL");
}

// ENTRY+MODIFIER+...
std::shared_ptr<Membrane> CardiacCellOptions::membrane_named(const std::string &name) const
{
  const std::size_t plus = file.entries.count(name) ? std::string::npos : name.find('+');
  const std::string entry = name.substr(0, plus);
  if (file.modifiers.count(entry) && !file.entries.count(entry))
    throw Failure(entry, " is a modifier, which follows an entry, as in ENTRY+", entry);
  if (!file.entries.count(entry)) {
    Words valid = keys_of(file.entries);
    valid.emplace_back("NULL");
    throw Failure(unknown_name("entry of " + file_name, entry, valid));
  }
  auto membrane = std::make_shared<Membrane>(name, file.entries.at(entry));
  for (std::size_t at = plus; at != std::string::npos; at = name.find('+', at + 1)) {
    const std::string modifier = name.substr(at + 1, name.find('+', at + 1) - at - 1);
    if (const auto missing = lacking(membrane->model, modifier_named(modifier)); !missing.empty())
      throw Failure("modifier ", modifier, " changes ", missing, ", which entry ", entry, " lacks");
    apply(*membrane, modifier, modifier_named(modifier), 1.0, {});
  }
  return membrane;
}

const Modifier &CardiacCellOptions::modifier_named(const std::string &name) const
{
  if (!file.modifiers.count(name))
    throw Failure(unknown_name("modifier of " + file_name, name, keys_of(file.modifiers)));
  return file.modifiers.at(name);
}

void CardiacCellOptions::read_keyword(CardiacArgs &args)
{
  const std::string keyword = args.choice("keyword", KEYWORDS);
  if (keyword == "set" || keyword == "scale" || keyword == "block") {
    read_change(args, keyword == "set"     ? Effect::SET
                      : keyword == "scale" ? Effect::SCALE
                                           : Effect::BLOCK);
  } else if (keyword == "apply") {
    read_modifier(args);
  } else if (keyword == "state") {
    const std::string name = args.word("the state file"), text = args.file_text(name);
    std::vector<const Model *> models;
    for (const auto &kind : kinds) models.push_back(&kind.membrane->model);
    given_state = parse_state_file(text, name, models);
  } else if (keyword == "prepace") {
    prepace_beats = static_cast<int>(args.integer("the number of beats", 0, 100000));
    prepace_period = args.positive("the period");
    const double ms = prepace_period / CardiacUnits(lmp, "Fix cardiac/cell").ms;
    if (ms < 10.0 || ms > 1e5)
      throw Failure("the prepace period is in the deck's time unit, and must come to between 10 ms "
                    "and 100 s, not ",
                    ms, " ms");
  } else if (keyword == "every") {
    every = static_cast<int>(args.integer("every", 1, 1000000));
  } else if (keyword == "adaptive") {
    adaptive = args.choice("value of adaptive", {"yes", "no"}) == "yes";
  } else if (keyword == "longest") {
    longest_step = args.positive("the longest step");
  } else if (keyword == "reset") {
    reset = args.choice("value of reset", {"yes", "no"}) == "yes";
  } else {
    own_states.read_keyword(keyword, args, names_in(kinds, &Model::states));
  }
}

void CardiacCellOptions::read_change(CardiacArgs &args, Effect::Kind how)
{
  const Words names = names_in(kinds, &Model::parameters);
  const std::string name = args.word("the parameter's name");
  if (!contains(names, name)) throw Failure(unknown_name("parameter", name, names));

  const auto variable = args.variable();
  const double number =
      variable ? 0.0 : args.number(how == Effect::BLOCK ? "the dose" : "the value of " + name);
  Effect effect{-1, how};
  if (how == Effect::BLOCK) {
    effect.size = args.positive("IC50");
    effect.hill = args.positive("the Hill coefficient");
  }
  for (const auto &kind : kinds) {
    effect.parameter = find(kind.membrane->model.parameters, name);
    if (effect.parameter < 0) continue;
    if (variable)
      kind.membrane->vary(effect, *variable);
    else
      kind.membrane->change(effect, number);
  }
}

void CardiacCellOptions::read_modifier(CardiacArgs &args)
{
  const std::string name = args.word("the modifier");
  const Modifier &modifier = modifier_named(name);
  const auto variable = args.variable();
  const double severity = variable ? 0.0 : args.number("the severity of " + name);
  bool used = false;
  for (const auto &kind : kinds) {
    if (!lacking(kind.membrane->model, modifier).empty()) continue;
    apply(*kind.membrane, name, modifier, severity, variable);
    used = true;
  }
  if (!used)
    throw Failure("no entry has all the parameters of modifier ", name, "; ",
                  kinds[0].membrane->name, " lacks ", lacking(kinds[0].membrane->model, modifier));
}
