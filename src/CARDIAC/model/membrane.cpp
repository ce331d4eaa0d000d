// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/membrane.h"

#include "model/cell_step.h"

#include <algorithm>
#include <utility>

namespace Cardiac {

Membrane::Membrane(std::string name, const Entry &entry) :
    name(std::move(name)), model(*entry.model), Cm(find(model.parameters, "Cm"))
{
  for (const double value : entry.parameters) shared.push_back({value});
}

void Membrane::Terms::take(const Effect &effect, double number)
{
  const bool partial = effect.kind == Effect::PARTIAL_SCALE || effect.kind == Effect::PARTIAL_ADD;
  if (partial && !(number >= 0.0 && number <= 1.0))
    throw Failure("the severity of ", effect.modifier, " must be from 0 to 1, not ", number);
  if (effect.kind == Effect::BLOCK && !(number >= 0.0))
    throw Failure("a dose must not be negative, but is ", number);
  switch (effect.kind) {
  case Effect::SET:
    base = number;
    break;
  case Effect::SCALE:
    factor *= number;
    break;
  case Effect::PARTIAL_SCALE:
    factor *= (1.0 - number) + number * effect.size;
    break;
  case Effect::PARTIAL_ADD:
    offset += number * effect.size;
    break;
  case Effect::BLOCK:
    factor /= 1.0 + std::pow(number / effect.size, effect.hill);
  }
}

void Membrane::change(const Effect &effect, double number)
{
  shared[effect.parameter].take(effect, number);
  if (effect.kind != Effect::SET) return;
  const auto replaced = [&](const Variation &v) {
    return v.parameter == effect.parameter && v.kind == Effect::SET;
  };
  variations.erase(std::remove_if(variations.begin(), variations.end(), replaced),
                   variations.end());
}

void Membrane::vary(const Effect &effect, const std::string &variable)
{
  if (effect.kind == Effect::SET) change(effect, shared[effect.parameter].base);
  variations.push_back({effect, variable});
}

void Membrane::drop_variations()
{
  variations.clear();
  set_step(std::exchange(dt, 0.0));
}

Words Membrane::value_names() const
{
  Words names = names_of(model.states);
  for (const auto &v : variations) {
    const std::string how = v.kind == Effect::SET     ? "set"
                            : v.kind == Effect::SCALE ? "scale"
                            : v.kind == Effect::BLOCK ? "block"
                                                      : "apply:" + v.modifier;
    names.push_back(message(how, ":", model.parameters[v.parameter].name, ":v_", v.variable));
  }
  return names;
}

std::vector<double> Membrane::totals(const std::vector<Terms> &terms)
{
  std::vector<double> result(terms.size());
  std::transform(terms.begin(), terms.end(), result.begin(),
                 [](const Terms &t) { return t.total(); });
  return result;
}

std::vector<double> Membrane::parameters(const double *values) const
{
  std::vector<Terms> terms = shared;
  std::size_t at = model.states.size();
  for (const auto &v : variations) terms[v.parameter].take(v, values[at++]);
  return totals(terms);
}

double Membrane::capacitance(const double *values) const
{
  Terms terms = shared[Cm];
  for (std::size_t n = 0; n < variations.size(); ++n)
    if (variations[n].parameter == Cm) terms.take(variations[n], values[model.states.size() + n]);
  return terms.total();
}

void Membrane::check_parameters(const double *values) const
{
  const std::vector<double> result = values ? parameters(values) : shared_parameters();
  for (int i = 0; i < static_cast<int>(result.size()); ++i) {
    const auto changes_it = [&](const Variation &v) { return v.parameter == i; };
    if (!values && std::any_of(variations.begin(), variations.end(), changes_it)) continue;
    if (!model.parameters[i].admits(result[i]))
      throw Failure("in entry ", name, ", ", out_of_range(model.parameters[i], result[i]));
  }
  if (const char *conflict = model.conflict(result.data());
      conflict && (values || variations.empty()))
    throw Failure("in entry ", name, ", ", conflict);
}

// Tried rather than declared, so that no model can get it wrong.
bool Membrane::rates_depend_on(int parameter) const
{
  const auto sample = [&](double shift) {
    std::vector<double> changed = shared_parameters(), rates;
    changed[parameter] += shift;
    const std::vector<double> constants = model.constants(changed);
    for (const double V : {-83.0, -31.0, 17.0}) {
      rates.resize(rates.size() + model.rate_count);
      model.step_rates(V, constants.data(), 1e-4, &*(rates.end() - model.rate_count));
    }
    return rates;
  };
  return sample(0.0) != sample(0.01);
}

void Membrane::set_step(double ms)
{
  if (ms == dt) return;
  dt = ms;
  table.clear();
  for (const auto &variation : variations)
    if (rates_depend_on(variation.parameter)) return;
  const std::vector<double> constants = model.constants(shared_parameters());
  table.resize(static_cast<std::size_t>(RateGrid::ROWS) * model.rate_count);
  for (int row = 0; row < RateGrid::ROWS; ++row)
    model.step_rates(RateGrid::LOWEST + row / RateGrid::ROWS_PER_MV, constants.data(), dt,
                     &table[static_cast<std::size_t>(row) * model.rate_count]);
}

}    // namespace Cardiac
