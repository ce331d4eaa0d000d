// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/long_steps.h"

namespace Cardiac {
namespace {

// Stored files hold these in this order.
struct KeptPace {
  enum Word { VOLTAGE, SLOPE, ANCHOR, ALERT, STRETCH_LAG, WORDS };
};

}    // namespace

FixKey LongSteps::key()
{
  static const FixKey key = fix_key("long steps");
  return key;
}

LongSteps::Ward::Ward(Memory &memory, int room, int state_count, int own_count) :
    room(room), cells(memory, "cardiac:alert_cells", room),
    states(memory, "cardiac:alert_states", Offset(room) * state_count),
    own(memory, "cardiac:alert_constants", Offset(room) * own_count),
    faults(memory, "cardiac:alert_faults", room),
    terminals(memory, "cardiac:alert_terminals", AlertTerminals::COLUMNS, room)
{
}

LongSteps::LongSteps(Context &context, int batch, int stride) :
    context(context), membrane(*context.plan.electrics[batch].membrane),
    range(context.map.range(batch)), stride(stride), lanes(range.end - range.begin),
    state_count(static_cast<int>(membrane.model.states.size())),
    pace(context.backend, "cardiac:pace",
         membrane.model.contracts ? Pace::COLUMNS : Pace::STRETCH_AHEAD, lanes),
    table(context.backend, "cardiac:long_rates"),
    firsts(context.backend, "cardiac:alert_counts",
           (lanes + ListAlert::RUN - 1) / ListAlert::RUN + 1),
    startled(context.backend, "cardiac:startled", 1, 1)
{
  Membrane slower = membrane;
  slower.set_step(stride * membrane.step());
  table.write().assign(slower.rate_table().begin(), slower.rate_table().end());
  std::fill_n(pace.write()[Pace::ALERT], lanes, 1.0);
  std::fill_n(pace.write()[Pace::PER_CM], lanes, 1.0);
}

double LongSteps::own_slope(const Cell &cell, const std::vector<double> &constants)
{
  if (cell.values == last_values) return last_slope;
  std::vector<double> slopes(state_count), outputs(membrane.model.outputs.size());
  membrane.model.evaluate(cell.values.data(), constants.data(), slopes.data(), outputs.data());
  last_values = cell.values;
  return last_slope = slopes[0];
}

// A cell whose voltage has been set since starts anew, and is alert until the next long step.
double LongSteps::resume(int index, Cell &cell, const std::vector<double> &constants,
                         double stretch)
{
  using K = KeptPace;
  const double *kept = cell.fix_data.find(key(), K::WORDS), V = cell.values[0];
  const bool goes_on = kept && kept[K::VOLTAGE] == V;
  const Writing to = pace.write();
  to[Pace::SLOPE][index] = goes_on ? kept[K::SLOPE] : own_slope(cell, constants);
  to[Pace::ANCHOR][index] = goes_on ? kept[K::ANCHOR] : V;
  to[Pace::ALERT][index] = goes_on && kept[K::ALERT] == 0.0 ? 0.0 : 1.0;
  to[Pace::PER_CM][index] = 1.0 / membrane.capacitance(cell.values.data());
  if (membrane.model.contracts) to[Pace::STRETCH_AHEAD][index] = stretch;
  return goes_on ? stretch + kept[K::STRETCH_LAG] : stretch;
}

void LongSteps::write_back(const double *voltage, const double *stretch)
{
  const Reading from = pace.read();
  for (int n = 0; n < range.cells; ++n) {
    const double lag = membrane.model.contracts ? stretch[n] - from[Pace::STRETCH_AHEAD][n] : 0.0;
    const std::array<double, KeptPace::WORDS> words{
        voltage[n], from[Pace::SLOPE][n], from[Pace::ANCHOR][n], from[Pace::ALERT][n], lag};
    FixData &data = context.map.cell(range.begin + n)->fix_data;
    if (double *kept = data.find(key(), words.size()))
      std::copy(words.begin(), words.end(), kept);
    else
      data.add(key(), {words.begin(), words.end()});
  }
}

void LongSteps::move(const CellStep &all, bool back)
{
  if (alert_count == 0) return;
  context.backend.launch(MoveAlert{list(), all, ward->states.out(), ward->own.out(),
                                   ward->faults.out(), state_count, back},
                         back ? alert_count : padded(alert_count));
}

void LongSteps::settle(Population &cells, const double *voltage)
{
  if (lanes == 0) return;
  move(cells.step_with({}, 0), true);
  context.backend.launch(StoreVoltage{voltage, cells.states_out(), state_count}, lanes);
}

// Lists the alert cells, and copies them to the ward.
void LongSteps::admit(const CellStep &all)
{
  const int runs = static_cast<int>(firsts.size()) - 1;
  context.backend.launch(ListAlert{pace.in()[Pace::ALERT], lanes, firsts.out(), nullptr}, runs);
  int before = 0;
  for (int &first : firsts.write()) before += std::exchange(first, before);
  alert_count = firsts.read().back();
  if (startled.read()[0]) startled.write()[0] = 0;
  if (alert_count == 0) return;
  if (!ward || ward->room < alert_count ||
      ward->room > std::max(8 * alert_count, lanes / 8) + BLOCK)
    ward.emplace(context.backend, std::min(padded(2 * alert_count), lanes), state_count,
                 all.own_count);
  context.backend.launch(ListAlert{pace.in()[Pace::ALERT], lanes, firsts.out(), ward->cells.out()},
                         runs);
  move(all, false);
}

void LongSteps::step_alert(ModelStep step)
{
  using A = AlertTerminals;
  if (alert_count == 0) return;
  const Writing own = ward->terminals.out();
  context.backend.launch(FeedAlert{list(), step.terminals, own, ward->states.out(), state_count},
                         padded(alert_count));
  step.terminals = {own[A::CURRENT],      own[A::NOTHING],
                    own[A::VOLTAGE],      own[A::STRETCH],
                    own[A::STRETCH_RATE], step.terminals.load ? own[A::LOAD] : nullptr};
  step.states = ward->states.out();
  step.own = ward->own.in();
  step.faults = ward->faults.out();
  context.backend.launch(step, padded(alert_count));
}

// What it does to the alert cells' lanes is overwritten when those come back.
void LongSteps::step_long(ModelStep step)
{
  step.dt *= stride;
  step.table = table.size() > 0 ? table.in() : nullptr;
  step.terminals.voltage = pace.out()[Pace::SLOPE];
  if (membrane.model.contracts) step.terminals.stretch = pace.out()[Pace::STRETCH_AHEAD];
  context.backend.launch(step, lanes);
}

void LongSteps::advance(Population &cells, const Terminals &tissue, std::int64_t nth,
                        std::int64_t step)
{
  if (lanes == 0) return;
  Backend &backend = context.backend;
  const int done = static_cast<int>((nth - 1) % stride);
  const bool begins = done == 0, regroups = begins || startled.read()[0] != 0;
  const ModelStep all = cells.step_with(tissue, step);
  if (regroups) settle(cells, tissue.voltage);
  if (begins) backend.launch(Triage{pace.out(), tissue, stride * all.dt}, lanes);
  if (regroups) admit(all);
  step_alert(all);
  if (begins) step_long(all);
  const bool contracts = membrane.model.contracts;
  backend.launch(Coast{pace.out(), tissue, all.dt, (stride - 1 - done) * all.dt, begins, contracts,
                       startled.out()},
                 lanes);
  if (alert_count > 0)
    backend.launch(
        TakeFromAlert{list(), ward->terminals.in(), pace.out(), tissue, all.dt, contracts},
        alert_count);
}

}    // namespace Cardiac
