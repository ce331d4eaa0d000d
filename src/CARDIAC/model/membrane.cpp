#include "model/membrane.h"

#include "model/cell_step.h"

#include <algorithm>

namespace Cardiac {

Membrane::Membrane(std::string name, const Entry &entry) :
    name(std::move(name)), model(*entry.model), base(entry.parameters), factor(base.size(), 1.0)
{
}

void Membrane::change(int parameter, bool scales, double value)
{
  if (scales) {
    factor[parameter] *= value;
    return;
  }
  base[parameter] = value;
  const auto replaced = [&](const Variation &v) { return v.parameter == parameter && !v.scales; };
  variations.erase(std::remove_if(variations.begin(), variations.end(), replaced),
                   variations.end());
}

void Membrane::vary(const Variation &variation)
{
  if (!variation.scales) change(variation.parameter, false, base[variation.parameter]);
  // Settings come first, so that parameters() can apply the list in order.
  variations.insert(variation.scales ? variations.end() : variations.begin(), variation);
}

Words Membrane::value_names() const
{
  Words names = names_of(model.states);
  for (const auto &v : variations)
    names.push_back(message(v.scales ? "scale:" : "set:", model.parameters[v.parameter].name, ":v_",
                            v.variable));
  return names;
}

std::vector<double> Membrane::shared_parameters() const
{
  std::vector<double> result = base;
  for (std::size_t i = 0; i < result.size(); ++i) result[i] *= factor[i];
  return result;
}

std::vector<double> Membrane::parameters(const double *values) const
{
  std::vector<double> result = shared_parameters();
  const double *own = values + model.states.size();
  for (const auto &v : variations)
    result[v.parameter] = *own++ * (v.scales ? result : factor)[v.parameter];
  return result;
}

double Membrane::capacitance(const double *values) const
{
  return parameters(values)[find(model.parameters, "Cm")];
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
