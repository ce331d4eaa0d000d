// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A model's tables and functions as plain data, which is also how a plugin offers its models.
// Users keep plugins, so a change to this struct, to ModelVariable, CellStep or RateGrid needs a
// new PLUGIN_VERSION, and a way to call the old ones.

#ifndef LMP_CARDIAC_MODEL_TABLE_H
#define LMP_CARDIAC_MODEL_TABLE_H

#include "model/cell_step.h"

#include <iterator>

namespace Cardiac {

constexpr int PLUGIN_VERSION = 1;

struct ModelTable {
  struct Rows {
    const ModelVariable *first;
    int count;
  };
  enum Part { IONIC, FILAMENT, CHANNEL, PARTS };

  const char *ionic, *filament;    // the second is null if the cell does not contract
  const char *fingerprint;         // of an imported model's equations; else empty
  Rows states[PARTS], parameters[PARTS], outputs[PARTS];
  int gates, constant_count, rate_count;
  ModelFunctions functions;
};

template <template <class> class Struct> constexpr ModelTable::Rows rows_of()
{
  return {Struct<double>::TABLE, MEMBERS<Struct>};
}

// With the longest step allowed, so that a state that is stepped exponentially limits none.
template <class Cell>
void evaluate(const double *states, const double *constants, double *slopes, double *outputs)
{
  double rates[Cell::RATES];
  Cell::step_rates(states[0], constants, 0.0, rates);
  Cell::derivatives(states, constants, rates, 0.0, 0.0, LONGEST_CELL_STEP, slopes, outputs);
}

template <class Part> void enter_part(ModelTable &table, ModelTable::Part part)
{
  table.states[part] = rows_of<Part::template States>();
  table.parameters[part] = rows_of<Part::template Parameters>();
  table.outputs[part] = rows_of<Part::template Outputs>();
}

template <class Cell> ModelTable table_of()
{
  ModelTable table{};
  table.ionic = Cell::Ionic::NAME;
  table.fingerprint = Cell::Ionic::FINGERPRINT;
  enter_part<typename Cell::Ionic>(table, ModelTable::IONIC);
  if constexpr (Cell::CONTRACTS) {
    table.filament = Cell::Filament::NAME;
    enter_part<typename Cell::Filament>(table, ModelTable::FILAMENT);
    table.parameters[ModelTable::CHANNEL] = rows_of<StretchChannel::Parameters>();
    table.outputs[ModelTable::CHANNEL] = rows_of<StretchChannel::Outputs>();
  }
  table.gates = Cell::GATES;
  table.constant_count = Cell::CONSTANTS;
  table.rate_count = Cell::RATES;
  table.functions = {Cell::derive,
                     Cell::conflict,
                     Cell::damping,
                     Cell::start,
                     Cell::template step_rates<double>,
                     Cell::template stretch<double>,
                     evaluate<Cell>,
                     nullptr};
  return table;
}

}    // namespace Cardiac

#endif
