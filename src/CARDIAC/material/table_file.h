// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Files of named entries that each fill a table of parameters: those of laws and of circulations.

#ifndef LMP_CARDIAC_TABLE_FILE_H
#define LMP_CARDIAC_TABLE_FILE_H

#include "model/model.h"

namespace Cardiac {

struct NamedTable {
  std::string name;
  Variables rows;
};

struct TableEntry {
  int table = 0;
  std::vector<double> values;
};

// The place of a name among tables, or -1.
int find(const std::vector<NamedTable> &tables, const std::string &name);
Words names_of(const std::vector<NamedTable> &tables);

// Checks the whole file. `file` names the text in a Failure.
TableEntry read_table_entry(const std::string &text, const std::string &file,
                            const std::vector<NamedTable> &tables, const std::string &entry);

}    // namespace Cardiac

#endif
