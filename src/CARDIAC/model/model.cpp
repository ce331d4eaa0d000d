// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/model.h"

#include "model/model_table.h"
#include "util/processor.h"

#include <algorithm>
#include <deque>
#include <dlfcn.h>

namespace Cardiac {
namespace {

Variables joined_rows(const ModelTable::Rows *parts)
{
  Variables table;
  for (int part = 0; part < ModelTable::PARTS; ++part)
    table.insert(table.end(), parts[part].first, parts[part].first + parts[part].count);
  return table;
}

// It lasts as long as the process.
const Model *described(const ModelTable &table, int index)
{
  static std::deque<Model> models;
  models.push_back({table.functions,
                    table.filament ? message(table.ionic, "+", table.filament) : table.ionic,
                    table.fingerprint, index, joined_rows(table.states),
                    joined_rows(table.parameters), joined_rows(table.outputs), table.gates,
                    table.constant_count, table.rate_count, table.filament != nullptr});
  return &models.back();
}

template <class... Cells> Models describe(std::tuple<Cells...> /*list*/)
{
  int index = 0;
  return {described(table_of<Cells>(), index++)...};
}

Models load(const std::string &path)
{
  const char *const again = ". Run tools/import-cellml again";
  void *library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!library) throw Failure("cannot load ", dlerror(), again);
  const auto offer =
      reinterpret_cast<const ModelTable *(*) (int *, int *)>(dlsym(library, "cardiac_plugin"));
  if (!offer) throw Failure(path, " holds no cell model", again);
  if (const auto *level = static_cast<const int *>(dlsym(library, "cardiac_compiled_for")))
    require_instructions(*level, path, "Import it again with --march and the oldest processor");
  int version = 0, count = 0;
  const ModelTable *tables = offer(&version, &count);
  if (version != PLUGIN_VERSION)
    throw Failure(path, " is a plugin of version ", version, ", and this release loads ",
                  PLUGIN_VERSION, again);
  Models models;
  for (int n = 0; n < count; ++n) models.push_back(described(tables[n], -1));
  return models;
}

}    // namespace

int find(const Variables &table, const std::string &name)
{
  for (std::size_t i = 0; i < table.size(); ++i)
    if (name == table[i].name) return static_cast<int>(i);
  return -1;
}

Words names_of(const Variables &table)
{
  Words names;
  for (const auto &variable : table) names.emplace_back(variable.name);
  return names;
}

std::string out_of_range(const ModelVariable &variable, double value)
{
  if (!std::isfinite(value)) return message(variable.name, " is not finite");
  const std::string unit = variable.unit == std::string("1") ? "" : message(" ", variable.unit);
  return message(variable.name, " = ", value, unit, " is outside its range, ", variable.low, " to ",
                 variable.high);
}

std::vector<double> Model::constants(const std::vector<double> &parameter_values) const
{
  std::vector<double> values(constant_count);
  derive(parameter_values.data(), values.data());
  return values;
}

std::vector<double> Model::published_state(const std::vector<double> &parameter_values) const
{
  std::vector<double> values;
  for (const auto &state : states) values.push_back(state.value);
  start(parameter_values.data(), values.data());
  return values;
}

const Models &built_in_models()
{
  static const Models models = describe(BuiltInMyocytes());
  return models;
}

Models imported_models(const std::string &path, const std::string &fingerprint)
{
  const auto matches = [&](const Model *model) { return model->fingerprint == fingerprint; };
  Models models;
  std::copy_if(built_in_models().begin(), built_in_models().end(), std::back_inserter(models),
               matches);
  if (models.empty()) models = load(path);
  if (models.empty() || !matches(models[0]))
    throw Failure(path, " is of another import than this file, or has changed since it was loaded");
  return models;
}

const Model &model_named(const std::string &name, const Models &models)
{
  Words names;
  for (auto model = models.rbegin(); model != models.rend(); ++model) {
    if ((*model)->name == name) return **model;
    names.insert(names.begin(), (*model)->name);
  }
  throw Failure(unknown_name("model", name, names));
}

}    // namespace Cardiac
