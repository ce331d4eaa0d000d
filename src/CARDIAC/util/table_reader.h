// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Reads rows of numbers: a plain table, whose first line may name its columns, or a LAMMPS text
// dump.

#ifndef LMP_CARDIAC_TABLE_READER_H
#define LMP_CARDIAC_TABLE_READER_H

#include "util/text.h"

#include <cstdint>

namespace Cardiac {

// Its failures name the file and the line.
class TableReader {
 public:
  TableReader(std::istream &text, const std::string &file) : line(text, file) {}

  // Goes to the next row. All rows of a snapshot are as wide.
  bool next();
  // A cell's ID in the current row.
  std::int64_t id(std::size_t column) const;
  // -1 if no column has the name.
  int column(const std::string &name) const;

  LineReader line;
  Words names;    // of the columns; none if they have none
  bool is_dump = false;
  int snapshot = 0;    // of a dump, how many have begun

 private:
  void read_item();
  void check_row();
  void check_count() const;

  std::string label;    // of the item that has a dump's rows
  std::size_t width = 0;
  double promised = 0.0, rows = 0.0;
  bool in_rows = true;
};

}    // namespace Cardiac

#endif
