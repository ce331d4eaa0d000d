// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/junction_values.h"

#include "bridge/cell_rows.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacJunctionValue::CardiacJunctionValue(CardiacArgs &args, const std::string &what) :
    what(what), variable(args.variable())
{
  if (variable) return;
  if (!utils::strmatch(args.peek(), "^[a-zA-Z][a-zA-Z][a-zA-Z][a-zA-Z]")) {
    first = args.non_negative(what);
    return;
  }
  distribution = args.choice("distribution", {"uniform", "normal", "lognormal"});
  const bool uniform = distribution == "uniform";
  first = uniform ? args.non_negative("the lowest value") : args.positive("the mean");
  second = args.non_negative(uniform ? "the highest value" : "the standard deviation");
  if (uniform && second < first) args.fail("the highest value is below the lowest");
  seed = args.integer("the seed", 1, MAXSMALLINT);
}

double CardiacJunctionValue::draw(Random dice) const
{
  if (distribution == "uniform") return first + (second - first) * dice.uniform();
  if (distribution == "lognormal") {
    const double variance = std::log1p(square(second / first));    // of the logarithm
    return first * exp(sqrt(variance) * dice.normal() - 0.5 * variance);
  }
  double value = -1.0;
  while (value < 0.0) value = first + second * dice.normal();
  return value;
}

std::vector<double> CardiacJunctionValue::of(const CardiacJunctionList &list,
                                             const std::vector<bool> &chosen) const
{
  std::vector<double> values =
      variable ? list.evaluate(*variable) : std::vector(list.all.size(), first);
  list.map.ranks.together([&] {
    for (std::size_t n = 0; n < values.size(); ++n) {
      if (!chosen[n]) continue;
      if (!distribution.empty()) values[n] = draw(list.dice(list.all[n], seed, 1));
      if (!(values[n] >= 0.0 && values[n] < HUGE_VAL))
        throw Failure(what, " must be finite and not negative, but is ", values[n], " for ",
                      list.name(list.all[n]));
    }
  });
  return values;
}

namespace {

CellRows::Choice conductance_columns(const TableReader &table)
{
  const int first = table.column("index") == 0 ? 1 : 0;
  const int width = static_cast<int>(table.line.words().size()) - first;
  const int named = table.column("nominal") >= 0
                        ? table.column("nominal")
                        : std::max(table.column("conductance"), table.column("nS"));
  if (table.column("cell1") >= 0 && table.column("cell2") >= 0 && named >= 0)
    return {{table.column("cell1"), table.column("cell2")}, {named}};
  if (table.column("cell1") >= 0 || table.column("cell2") >= 0)
    table.line.fail("the columns must include cell1, cell2, and nominal, conductance or nS");
  if (width > 3 && table.is_dump)
    table.line.fail("with more than three columns, name cell1, cell2 and nominal with colname");
  if (width != 3) {
    table.line.number(0);    // it may have a better explanation
    table.line.fail("expected 'cell1 cell2 nS', or columns with those names, but there are ", width,
                    " values");
  }
  return {{first, first + 1}, {first + 2}};
}

// In a small periodic box a pair has several junctions. As many lines go to them in turn.
void take_pair(const std::vector<std::size_t> &junctions, CellRows &table,
               const CellRows::Row *first, const CellRows::Row *last,
               std::vector<double> &conductances)
{
  const bool in_turn = static_cast<std::size_t>(last - first) == junctions.size();
  for (const CellRows::Row *row = first; row != last; ++row) {
    if (*table.values(*row) < 0.0)
      table.refuse(*row,
                   message("the conductance must not be negative, but is ", *table.values(*row)));
    if (!in_turn && *table.values(*row) != *table.values(*first))
      table.refuse(*row,
                   message("line ", first->line, " has given this junction another conductance"));
  }
  for (std::size_t n = 0; n < junctions.size(); ++n)
    conductances[junctions[n]] = *table.values(first[in_turn ? n : 0]);
}

}    // namespace

std::vector<double> LAMMPS_NS::read_conductances(const CardiacJunctionList &list,
                                                 const std::string &path)
{
  CellRows table(list.map, path, conductance_columns);
  std::vector<double> conductances(list.all.size(), NAN);
  const CellRows::Row *end = table.rows.data() + table.rows.size();
  for (const CellRows::Row *first = table.rows.data(), *last = first; first != end; first = last) {
    while (last != end && last->cell == first->cell && last->other == first->other) ++last;
    const int slot = list.map.find(first->cell);
    std::vector<std::size_t> junctions;
    bool removed = false;
    for (auto at = std::partition_point(list.all.begin(), list.all.end(),
                                        [&](auto &j) { return j.slot < slot; });
         at != list.all.end() && at->slot == slot; ++at) {
      if (list.map.id(at->link.partner) != first->other) continue;
      removed = removed || at->removed;
      if (!at->removed) junctions.push_back(at - list.all.begin());
    }
    if (junctions.empty())
      table.refuse(*first, message("cells ", first->cell, " and ", first->other,
                                   " have no junction", removed ? ", as it has been removed" : ""));
    take_pair(junctions, table, first, last, conductances);
  }
  table.agree();
  return conductances;
}
