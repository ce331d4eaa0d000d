// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A table whose rows are about cells or pairs of cells. Each rank keeps the rows of its own cells,
// so the file may have any size.

#ifndef LMP_CARDIAC_CELL_ROWS_H
#define LMP_CARDIAC_CELL_ROWS_H

#include "engine/cell_map.h"
#include "util/table_reader.h"

#include <functional>

namespace Cardiac {

class CellRows {
 public:
  struct Choice {
    std::vector<int> ids;    // one column or two
    std::vector<int> values;
  };
  struct Row {
    CellId cell, other;    // the first is the lower
    long long line;
    std::size_t first_value;
  };

  // Collective. Of a dump it takes the last snapshot. `choose` sees the first row of each. Throws a
  // Failure if a row's cell does not exist.
  CellRows(const CellMap &map, std::string file,
           const std::function<Choice(const TableReader &)> &choose);

  const double *values(const Row &row) const { return numbers.data() + row.first_value; }
  // Notes what is wrong with a row.
  void refuse(const Row &row, const std::string &cause);
  // Collective: throws a Failure for the first line that any rank has refused.
  void agree() const { map.ranks.agree(problem, static_cast<double>(problem_line)); }

  std::vector<Row> rows;     // by their cells, then by line
  std::int64_t count = 0;    // on all ranks

 private:
  void take(const TableReader &table, const Choice &choice);
  void find_strangers();

  const CellMap &map;
  const std::string path;
  std::vector<double> numbers;
  std::vector<Row> latest;    // on every rank, until it is known that each has found its cell
  std::string problem;
  long long problem_line = 0;
};

}    // namespace Cardiac

#endif
