// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "util/table_reader.h"

#include <algorithm>
#include <cctype>
#include <cmath>

namespace Cardiac {

bool TableReader::next()
{
  while (line.next()) {
    const Words &words = line.words();
    const bool first = !is_dump && width == 0;
    if (words[0] == "ITEM:" && (first || is_dump)) {
      read_item();
    } else if (first && std::isalpha(static_cast<unsigned char>(words[0][0])) != 0) {
      names = words;
      width = names.size();
    } else if (in_rows) {
      check_row();
      return true;
    }
  }
  if (is_dump && !in_rows) line.fail("the dump is cut short before the rows of a snapshot");
  check_count();
  return false;
}

void TableReader::read_item()
{
  const Words words = line.words();
  if (in_rows) check_count();
  is_dump = true;
  in_rows = words.size() > 1 && words[1] == label;
  if (in_rows) {
    names.assign(words.begin() + 2, words.end());
    width = names.size();
    rows = 0.0;
    ++snapshot;
  } else if (words.size() == 4 && words[1] == "NUMBER") {
    label = words[3];
    if (line.next()) promised = line.number(0);
  }
}

void TableReader::check_row()
{
  if (width == 0) width = line.words().size();
  if (line.words().size() != width) {
    line.number(0);    // it may have a better explanation
    line.fail("there are ", line.words().size(), " values, but the table has ", width, " columns");
  }
  rows += 1.0;
}

void TableReader::check_count() const
{
  if (is_dump && rows != promised)
    line.fail("the snapshot before this has ", rows, " rows, but says ", promised);
}

std::int64_t TableReader::id(std::size_t column) const
{
  const double value = line.number(column);
  const std::string &word = line.words()[column];
  if (value < 1.0 || value > 0x1p53 || value != std::floor(value))
    line.fail("'", word, "' is no cell ID, which is a whole number from 1");
  // As in 1.23457e+06.
  if (const std::size_t exponent = word.find('e'); is_dump && value >= 1e6 && exponent <= 7)
    line.fail("the ID '", word, "' may have lost digits; write the dump with format float %.17g");
  return static_cast<std::int64_t>(value);
}

int TableReader::column(const std::string &name) const
{
  const auto at = std::find(names.begin(), names.end(), name);
  if (at != names.end() && std::find(at + 1, names.end(), name) != names.end())
    line.fail("two columns are named ", name);
  return at == names.end() ? -1 : static_cast<int>(at - names.begin());
}

}    // namespace Cardiac
