// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/cell_rows.h"

#include "common/shared_file.h"

#include <algorithm>

namespace Cardiac {

CellRows::CellRows(const CellMap &map, std::string file,
                   const std::function<Choice(const TableReader &)> &choose) :
    map(map),
    path(std::move(file))
{
  SharedInput input(map.ranks, path);
  std::istream text(&input);
  TableReader table(text, path);
  Choice choice;
  int snapshot = -1;
  while (table.next()) {
    if (std::exchange(snapshot, table.snapshot) != table.snapshot) {
      choice = choose(table);
      rows = latest = {};
      numbers.clear();
      problem.clear();
      count = 0;
    }
    take(table, choice);
  }
  if (snapshot != table.snapshot)
    throw Failure(path,
                  table.is_dump ? " has no rows in its last snapshot" : " has no rows of numbers");
  find_strangers();
  std::sort(rows.begin(), rows.end(), [](const Row &a, const Row &b) {
    return std::tie(a.cell, a.other, a.line) < std::tie(b.cell, b.other, b.line);
  });
}

void CellRows::take(const TableReader &table, const Choice &choice)
{
  constexpr std::size_t ROWS_AT_A_TIME = 50000;
  const CellId one = table.id(choice.ids.front()), other = table.id(choice.ids.back());
  const Row row{std::min(one, other), std::max(one, other), table.line.line_number(),
                numbers.size()};
  for (const int column : choice.values) numbers.push_back(table.line.number(column));
  if (const int slot = map.find(row.cell); slot >= 0 && slot < map.own_slots())
    rows.push_back(row);
  else
    numbers.resize(row.first_value);
  ++count;
  latest.push_back(row);
  if (latest.size() == ROWS_AT_A_TIME) find_strangers();
}

void CellRows::find_strangers()
{
  std::vector<double> found;
  found.reserve(2 * latest.size());
  for (const Row &row : latest)
    for (const CellId id : {row.cell, row.other}) found.push_back(map.find(id) >= 0 ? 1.0 : 0.0);
  map.ranks.reduce(found.data(), static_cast<int>(found.size()), MPI_MAX);
  const std::size_t first = std::find(found.begin(), found.end(), 0.0) - found.begin();
  if (first < found.size()) {
    const Row &row = latest[first / 2];
    refuse(row, message("there is no cell ", first % 2 == 0 ? row.cell : row.other));
  }
  latest.clear();
}

void CellRows::refuse(const Row &row, const std::string &cause)
{
  if (!problem.empty() && problem_line <= row.line) return;
  problem = message(path, ", line ", row.line, ": ", cause);
  problem_line = row.line;
}

}    // namespace Cardiac
