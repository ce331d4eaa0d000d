// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/model_files.h"

#include <algorithm>
#include <filesystem>
#include <set>
#include <sstream>

namespace Cardiac {
namespace {

constexpr int PARAMETER_FILE_VERSION = 2;    // 2 added modifiers and libraries
constexpr int STATE_FILE_VERSION = 1;

void check_unit(const LineReader &line, const ModelVariable &variable, const std::string &unit)
{
  if (unit != variable.unit)
    line.fail("the unit of ", variable.name, " is ", variable.unit, ", not ", unit);
}

// The value on a line of the form NAME VALUE [UNIT].
double read_value(const LineReader &line, const ModelVariable &variable)
{
  const Words &words = line.words();
  const double value = line.number(1);
  if (words.size() > 3) line.fail("expected NAME VALUE UNIT, but '", words[3], "' follows");
  if (words.size() == 3) check_unit(line, variable, words[2]);
  if (!variable.admits(value)) line.fail(out_of_range(variable, value));
  return value;
}

// The line "entry NAME MODEL [from ENTRY]", as an entry that holds its inherited values.
Entry read_heading(const LineReader &line, const ParameterFile &file)
{
  const Entries &earlier = file.entries;
  const Words &words = line.words();
  const bool inherits = words.size() == 5 && words[3] == "from";
  if (words[0] != "entry" || (words.size() != 3 && !inherits))
    line.fail("expected 'entry NAME MODEL', 'entry NAME MODEL from ENTRY' or 'modifier NAME'");
  if (earlier.count(words[1])) line.fail("entry ", words[1], " is defined twice");
  if (words[1] == "NULL") line.fail("NULL cannot name an entry");
  if (inherits && !earlier.count(words[4])) line.fail("no earlier entry is named ", words[4]);

  Entry entry;
  try {
    entry.model = &model_named(words[2], file.models);
  } catch (const Failure &failure) {
    line.fail(failure.what());
  }
  const Entry *base = inherits ? &earlier.at(words[4]) : nullptr;
  for (const auto &parameter : entry.model->parameters) {
    const int inherited = base ? find(base->model->parameters, parameter.name) : -1;
    entry.parameters.push_back(inherited < 0 ? parameter.value : base->parameters[inherited]);
  }
  return entry;
}

// Moves to the next line, and says whether it is in the same entry or modifier.
bool next_in_block(LineReader &line)
{
  return line.next() && line.words()[0] != "end" && line.words()[0] != "entry" &&
         line.words()[0] != "modifier";
}

// "set NAME VALUE [UNIT]", "add NAME VALUE [UNIT]" or "scale NAME FACTOR".
Change read_change(const LineReader &line, const Models &models)
{
  const Words kinds{"set", "scale", "add"}, &words = line.words();
  const auto kind = std::find(kinds.begin(), kinds.end(), words[0]);
  if (kind == kinds.end()) line.fail(unknown_name("change", words[0], kinds));
  if (words.size() < 3 || words.size() > (*kind == "scale" ? 3U : 4U))
    line.fail("expected '", *kind, *kind == "scale" ? " NAME FACTOR'" : " NAME VALUE UNIT'");
  Variables known;
  for (const Model *model : models)
    known.insert(known.end(), model->parameters.begin(), model->parameters.end());
  const int at = find(known, words[1]);
  if (at < 0) line.fail(unknown_name("parameter", words[1], names_of(known)));
  if (words.size() == 4) check_unit(line, known[at], words[3]);
  return {static_cast<Change::Kind>(kind - kinds.begin()), words[1], line.number(2)};
}

void read_modifier(LineReader &line, ParameterFile &file)
{
  if (line.words().size() != 2) line.fail("expected 'modifier NAME'");
  const std::string name = line.words()[1];
  if (name.find('+') != std::string::npos) line.fail("a modifier's name cannot hold a +");
  const auto [modifier, added] = file.modifiers.try_emplace(name);
  if (!added) line.fail("modifier ", name, " is defined twice");
  while (next_in_block(line)) modifier->second.push_back(read_change(line, file.models));
  if (line.words() != Words{"end"}) line.fail("modifier ", name, " has no 'end' line");
}

void read_library(const LineReader &line, const std::string &folder, ParameterFile &file)
{
  const Words &words = line.words();
  if (words.size() != 3) line.fail("expected 'library FILE FINGERPRINT'");
  try {
    for (const Model *model :
         imported_models(std::filesystem::absolute(folder) / words[1], words[2]))
      file.models.push_back(model);
  } catch (const Failure &failure) {
    line.fail(failure.what());
  }
}

// Other programs write Ca_i for Cai.
std::string without_underscores(std::string name)
{
  name.erase(std::remove(name.begin(), name.end(), '_'), name.end());
  return name;
}

}    // namespace

void read_parameters(LineReader &line, const std::string &name, const Variables &table,
                     std::vector<double> &values)
{
  std::set<int> given;
  while (next_in_block(line)) {
    const int at = find(table, line.words()[0]);
    if (at < 0) line.fail(unknown_name("parameter", line.words()[0], names_of(table)));
    if (!given.insert(at).second) line.fail(table[at].name, " is given twice in entry ", name);
    values[at] = read_value(line, table[at]);
  }
  if (line.words() != Words{"end"}) line.fail("entry ", name, " has no 'end' line");
  for (std::size_t i = 0; i < table.size(); ++i)
    if (std::isnan(values[i])) line.fail("entry ", name, " lacks ", table[i].name);
}

ParameterFile parse_parameter_file(const std::string &text, const std::string &file,
                                   const std::string &folder)
{
  std::istringstream stream(text);
  LineReader line(stream, file);
  if (!line.next()) throw Failure(file, " is empty");
  line.check_version(PARAMETER_FILE_VERSION);
  ParameterFile contents;
  while (line.next()) {
    if (line.words()[0] == "library") {
      read_library(line, folder, contents);
      continue;
    }
    if (line.words()[0] == "modifier") {
      read_modifier(line, contents);
      continue;
    }
    Entry entry = read_heading(line, contents);
    const std::string name = line.words()[1];
    read_parameters(line, name, entry.model->parameters, entry.parameters);
    contents.entries[name] = entry;
  }
  if (contents.entries.empty()) throw Failure(file, " has no entry");
  return contents;
}

NamedValues parse_state_file(const std::string &text, const std::string &file,
                             const std::vector<const Model *> &models)
{
  Variables states;
  for (const Model *model : models)
    states.insert(states.end(), model->states.begin(), model->states.end());

  std::istringstream stream(text);
  LineReader line(stream, file);
  NamedValues values;
  while (line.next()) {
    const std::string &name = line.words()[0];
    if (name == "version") {
      line.check_version(STATE_FILE_VERSION);
      continue;
    }
    int at = find(states, name);
    if (at < 0) at = find(states, without_underscores(name));
    if (at < 0) line.fail(unknown_name("state", name, names_of(states)));
    if (!values.emplace(states[at].name, read_value(line, states[at])).second)
      line.fail(name, " is given twice");
  }
  if (values.empty()) throw Failure(file, " holds no state");
  return values;
}

}    // namespace Cardiac
