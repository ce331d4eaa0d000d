#include "model/model.h"

#include "model/myocyte.h"

#include <iterator>

namespace Cardiac {
namespace {

template <template <class> class Struct> void append(Variables &table)
{
  table.insert(table.end(), std::begin(Struct<double>::TABLE), std::end(Struct<double>::TABLE));
}

template <class Part> void add_part(Model &model)
{
  model.name += (model.name.empty() ? "" : "+") + std::string(Part::NAME);
  append<Part::template States>(model.states);
  append<Part::template Parameters>(model.parameters);
  append<Part::template Outputs>(model.outputs);
}

template <class Cell>
void evaluate(const double *states, const double *constants, double *slopes, double *outputs)
{
  double rates[Cell::RATES];
  Cell::step_rates(states[0], constants, 0.0, rates);
  Cell::derivatives(states, constants, rates, 0.0, 0.0, slopes, outputs);
}

template <class Cell> void add_model(std::vector<Model> &models)
{
  Model model{};
  add_part<typename Cell::Ionic>(model);
  if constexpr (Cell::CONTRACTS) {
    add_part<typename Cell::Filament>(model);
    append<StretchChannel::Parameters>(model.parameters);
    append<StretchChannel::Outputs>(model.outputs);
  }
  model.index = static_cast<int>(models.size());
  model.gates = Cell::GATES;
  model.contracts = Cell::CONTRACTS;
  model.constant_count = Cell::CONSTANTS;
  model.rate_count = Cell::RATES;
  model.derive = Cell::derive;
  model.conflict = Cell::conflict;
  model.damping = Cell::damping;
  model.start = Cell::start;
  model.step_rates = Cell::template step_rates<double>;
  model.stretch = Cell::template stretch<double>;
  model.evaluate = evaluate<Cell>;
  models.push_back(model);
}

template <class... Cells> std::vector<Model> describe(std::tuple<Cells...> /*list*/)
{
  std::vector<Model> models;
  (add_model<Cells>(models), ...);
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

std::string out_of_range(const Variable &variable, double value)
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

const std::vector<Model> &built_in_models()
{
  static const std::vector<Model> models = describe(BuiltInMyocytes());
  return models;
}

const Model &model_named(const std::string &name)
{
  Words names;
  for (const auto &model : built_in_models()) {
    if (model.name == name) return model;
    names.push_back(model.name);
  }
  throw Failure(unknown_name("model", name, names));
}

}    // namespace Cardiac
