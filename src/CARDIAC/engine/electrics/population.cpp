// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/population.h"

namespace Cardiac {
namespace {

// A lone sarcomere's stops and collagen would fight the length that it is given.
void free_sarcomere(const Model &model, std::vector<double> &parameters)
{
  if (!model.contracts || model.name.substr(model.name.rfind('+') + 1) != Rice::NAME) return;
  auto &own = as<Rice::Parameters>(&parameters[parameters.size() - Sizes<Rice>::PARAMETERS -
                                               MEMBERS<StretchChannel::Parameters>]);
  own.SLmin = own.PCon_c = 0.0;
  own.SLmax = own.SL_c = HUGE_VAL;
}

}    // namespace

Population::Population(Backend &backend, const Membrane &membrane,
                       const std::vector<double *> &values) :
    Population(
        backend, membrane, static_cast<int>(values.size()),
        [values](int cell) { return values[cell]; }, false, [](int /*cell*/) {})
{
}

Population::Population(Backend &backend, const Membrane &membrane, int count, ValuesOf values_of,
                       bool embedded, const std::function<void(int cell)> &taken) :
    backend(backend),
    membrane(membrane), values_of(std::move(values_of)), count(count),
    state_count(static_cast<int>(membrane.model.states.size())), states(backend, "cardiac:states"),
    shared(backend, "cardiac:constants"), own(backend, "cardiac:own_constants"),
    table(backend, "cardiac:rates"), limits(backend, "cardiac:limits"),
    own_constants(backend, "cardiac:own_list"), any_fault(backend, "cardiac:any_fault", 1),
    faults(backend, "cardiac:faults", padded(size()))
{
  if (membrane.model.advance && !backend.runs_on_host())
    throw Failure("model ", membrane.model.name,
                  " is a plugin, which a device cannot run. Compile its "
                  "header in, with the CMake option CARDIAC_MODELS");
  if (count == 0) return;
  lay_out_constants(embedded);
  table.write().assign(membrane.rate_table().begin(), membrane.rate_table().end());
  for (const auto &state : membrane.model.states) limits.write().push_back(state.low);
  for (const auto &state : membrane.model.states) limits.write().push_back(state.high);
  take_states(taken);
}

// The array grows as it is filled, so that it can take the memory that the values give up.
void Population::take_states(const std::function<void(int cell)> &taken)
{
  auto &host = states.write();
  host.reserve(Offset(padded(count)) * state_count);
  for (int cell = 0; cell < count; ++cell) {
    host.resize(Offset(padded(cell + 1)) * state_count);
    const double *values = values_of(cell);
    for (int i = 0; i < state_count; ++i) host[blocked(cell, i, state_count)] = values[i];
    taken(cell);
  }
  // Lanes past the last cell repeat the first, so that they hold sensible numbers.
  for (int lane = count; lane < padded(count); ++lane)
    for (int i = 0; i < state_count; ++i)
      host[blocked(lane, i, state_count)] = host[blocked(0, i, state_count)];
}

// Only the constants that differ between cells are stored for each of them.
void Population::lay_out_constants(bool embedded)
{
  const auto constants_of = [&](int lane) {
    std::vector<double> parameters = membrane.parameters(values_of(lane < count ? lane : 0));
    if (embedded) free_sarcomere(membrane.model, parameters);
    return membrane.model.constants(parameters);
  };
  const std::vector<double> first = constants_of(0);
  shared.write().assign(first.begin(), first.end());
  if (membrane.variations.empty()) return;

  std::vector<bool> differs(first.size(), false);
  for (int cell = 1; cell < size(); ++cell) {
    const std::vector<double> constants = constants_of(cell);
    for (std::size_t i = 0; i < first.size(); ++i)
      if (constants[i] != first[i]) differs[i] = true;
  }
  auto &which = own_constants.write();
  for (std::size_t i = 0; i < first.size(); ++i)
    if (differs[i]) which.push_back(static_cast<int>(i));
  const int varied = static_cast<int>(which.size());
  auto &host = own.write();
  host.resize(padded(size()) * which.size());
  for (int lane = 0; lane < padded(size()); ++lane) {
    const std::vector<double> constants = constants_of(lane);
    for (int i = 0; i < varied; ++i) host[blocked(lane, i, varied)] = constants[which[i]];
  }
}

ModelStep Population::step_with(const Terminals &terminals, long long step)
{
  return {{membrane.model.index, states.out(), shared.in(), own.in(), own_constants.in(),
           static_cast<int>(own_constants.size()), table.size() > 0 ? table.in() : nullptr,
           limits.in(), limits.in() + state_count, terminals, faults.out(), any_fault.out(),
           membrane.step(), step, membrane.model.advance},
          shared.read().data()};
}

void Population::advance(const Terminals &terminals, long long step, int lanes)
{
  if (count > 0) backend.launch(step_with(terminals, step), lanes);
}

void Population::read_state(int state, double *out, Offset stride)
{
  const auto &host = states.read();
  for (int cell = 0; cell < size(); ++cell)
    out[cell * stride] = host[blocked(cell, state, state_count)];
}

void Population::write_back()
{
  const auto &host = states.read();
  for (int cell = 0; cell < size(); ++cell) {
    double *values = values_of(cell);
    for (int i = 0; i < state_count; ++i) values[i] = host[blocked(cell, i, state_count)];
  }
}

std::optional<Population::Fault> Population::first_fault()
{
  std::optional<Fault> first;
  if (!may_have_fault()) return first;
  for (int cell = 0; cell < size(); ++cell) {
    const StateFault &fault = faults.read()[cell];
    if (fault.step >= 0 && (!first || fault.step < first->step))
      first = {cell, fault.step, out_of_range(membrane.model.states[fault.state], fault.value)};
  }
  if (!first) any_fault.write()[0] = 0;    // it was raised by a lane whose step does not count
  return first;
}

}    // namespace Cardiac
