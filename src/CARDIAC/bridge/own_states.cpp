// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/own_states.h"

#include "comm.h"
#include "common/deck_variables.h"
#include "common/shared_file.h"
#include "engine/electrics/pacing.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr const char *PHASE = "phase";
constexpr double LATEST_PHASE_MS = 1e4;

// What is wrong with a cell's starting value; nothing if its model lacks the state.
std::string flaw_of_start(const Membrane &membrane, const std::string &name, double value,
                          double ms)
{
  if (name == PHASE && !(value <= LATEST_PHASE_MS * ms))
    return message("the phase is a time in the deck's unit, of at most 10 s, not ", value);
  const int state = name == PHASE ? -1 : find(membrane.model.states, name);
  if (state < 0 || membrane.model.states[state].admits(value)) return "";
  return out_of_range(membrane.model.states[state], value);
}

void take_phases(std::vector<Cell> &cells, const Plan &plan, const std::vector<int> &fresh,
                 const std::vector<double> &phases, double wait)
{
  std::vector<std::vector<Phased>> of_batch(plan.electrics.size());
  for (const int n : fresh)
    if (!std::isnan(phases[n]))
      of_batch[plan.batch_of(cells[n])].push_back({cells[n].values.data(), phases[n] / plan.ms});
  for (std::size_t batch = 0; batch < of_batch.size(); ++batch)
    advance_to_phases(*plan.electrics[batch].membrane, std::move(of_batch[batch]), wait);
}

}    // namespace

void CardiacOwnStates::read_keyword(const std::string &keyword, CardiacArgs &args,
                                    const Words &names)
{
  states = names;
  if (keyword == "phase") {
    phase.emplace(lmp, args, "the phase");
  } else if (keyword == "table") {
    if (!file.empty()) throw Failure("table is given twice");
    file = args.word("the table of states");
    const SharedInput opens(Communicator(world), file);
  } else {
    const std::string name = args.choice("state", names);
    initial.emplace_back(std::piecewise_construct, std::tie(name),
                         std::forward_as_tuple(lmp, args, "the value of " + name));
  }
}

std::vector<double> CardiacOwnStates::evaluate(const CardiacCellValue &value,
                                               const CardiacRecords &records) const
{
  std::vector<double> values(records.store.cells.size(), value.number);
  if (!value.variable) return values;
  const std::vector<double> by_atom = variable_by_atom(lmp, *value.variable);
  for (std::size_t n = 0; n < values.size(); ++n) values[n] = by_atom[records.center_atom[n]];
  return values;
}

// A dump may have other columns too.
CellRows::Choice CardiacOwnStates::columns_of(const TableReader &table, Words &used) const
{
  const int id = table.column("cell") >= 0 ? table.column("cell") : table.column("mol");
  if (id < 0)
    table.line.fail("a line before the numbers must name the columns, one of them cell or mol");
  CellRows::Choice choice{{id}, {}};
  used.clear();
  for (const std::string &name : table.names) {
    if (name == PHASE || std::count(states.begin(), states.end(), name) > 0) {
      choice.values.push_back(table.column(name));
      used.push_back(name);
    } else if (!table.is_dump && name != table.names[id]) {
      table.line.fail("above this line, ", unknown_name("state", name, states));
    }
  }
  if (used.empty())
    table.line.fail(
        "no column is named after a state, or phase. In a dump, name them with colname");
  return choice;
}

CardiacOwnStates::Given CardiacOwnStates::read_file(CardiacRecords &records, const Plan &plan) const
{
  std::vector<Cell> &cells = records.store.cells;
  const CellMap map(records.ranks, cells);
  Words names;
  CellRows table(map, file, [&](const TableReader &reader) { return columns_of(reader, names); });
  Given given;
  for (std::size_t column = 0; column < names.size(); ++column) {
    std::vector<double> &values = given[names[column]] = std::vector<double>(cells.size(), NAN);
    for (const CellRows::Row &row : table.rows) {
      const Cell &cell = *map.cell(map.find(row.cell));
      const double value = table.values(row)[column];
      const double before = std::exchange(values[&cell - cells.data()], value);
      if (!std::isnan(before) && before != value)
        table.refuse(
            row, message("an earlier line has given cell ", cell.id, " another ", names[column]));
      const Membrane *membrane = plan.membrane_of(cell);
      const std::string flaw =
          membrane ? flaw_of_start(*membrane, names[column], value, plan.ms) : "";
      if (!flaw.empty()) table.refuse(row, flaw);
    }
  }
  table.agree();
  if (comm->me == 0)
    utils::logmesg(lmp, "Read {} rows of {} from {}\n", table.count, joined(names, " "), file);
  return given;
}

void CardiacOwnStates::apply(CardiacRecords &records, const Plan &plan,
                             const std::vector<int> &fresh, double wait) const
{
  if (!given() || !records.ranks.any(!fresh.empty())) return;
  std::vector<Cell> &cells = records.store.cells;
  Given starts = file.empty() ? Given() : read_file(records, plan);
  const auto take = [&](const std::string &name, const CardiacCellValue &value) {
    std::vector<double> values = evaluate(value, records);
    if (const auto listed = starts.find(name); name == PHASE && listed != starts.end())
      for (const int n : fresh)
        if (!std::isnan(listed->second[n])) values[n] = listed->second[n];
    starts[name] = values;
    records.ranks.together([&] {
      for (const int n : fresh)
        if (const auto flaw = flaw_of_start(*plan.membrane_of(cells[n]), name, values[n], plan.ms);
            !flaw.empty())
          throw Failure("for the start of cell ", cells[n].id, ", ", flaw);
    });
  };
  if (phase) take(PHASE, *phase);
  for (const auto &[name, value] : initial) take(name, value);

  if (auto phases = starts.extract(PHASE))
    records.ranks.together([&] { take_phases(cells, plan, fresh, phases.mapped(), wait); });
  for (const auto &[name, values] : starts)
    for (const int n : fresh)
      if (const int state = find(plan.membrane_of(cells[n])->model.states, name);
          state >= 0 && !std::isnan(values[n]))
        cells[n].values[state] = values[n];
}
