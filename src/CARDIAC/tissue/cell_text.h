// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Cells as text: the format of write_cells and read_cells, which their manual page defines.

#ifndef LMP_CARDIAC_CELL_TEXT_H
#define LMP_CARDIAC_CELL_TEXT_H

#include "tissue/cell_store.h"

#include <optional>

namespace Cardiac {

struct TextHeader {
  std::string units;
  int dimension = 2;
  std::int64_t step = 0, cells = 0;
  double time = 0.0;
  Vec3 period;    // 0 along an axis that is not periodic
  int version = 2;
  Words groups;    // the word for each bit of Cell::groups; "-" for one that is not in use

  // Null for a bit that is not in use. Names that are no words need version 3.
  void name_groups(const std::vector<const char *> &names);
  std::optional<std::string> group_name(std::size_t bit) const;
};

std::string header_text(const TextHeader &header);
std::string cell_text(const Cell &cell, const TextHeader &header);
constexpr const char *LAST_LINE = "end\n";

// Its failures name the file and the line.
class CellTextReader {
 public:
  // Layouts are kept in `store`.
  CellTextReader(std::istream &text, const std::string &file, CellStore &store);

  const TextHeader &header() const { return head; }
  // Empty after the last cell, once the file has proved to be whole.
  std::optional<Cell> next();

 private:
  void expect(const std::string &keyword, std::size_t values);
  std::int64_t whole(std::size_t word, std::int64_t low, std::int64_t high) const;
  void read_identity(Cell &cell);
  void read_fields(Cell &cell);
  void read_state(Cell &cell);
  void read_side(Cell &cell, std::size_t &word);
  void read_fix_data(Cell &cell);
  void read_contact(Cell &cell);

  LineReader line;
  CellStore &store;
  TextHeader head;
  std::int64_t count = 0;
};

}    // namespace Cardiac

#endif
