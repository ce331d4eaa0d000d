// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "material/table_file.h"

#include "model/model_files.h"

#include <algorithm>
#include <sstream>

namespace Cardiac {
namespace {

constexpr int TABLE_FILE_VERSION = 1;

TableEntry start_entry(const LineReader &line, const std::vector<NamedTable> &tables,
                       const std::map<std::string, TableEntry> &earlier)
{
  const Words &words = line.words();
  const bool inherits = words.size() == 5 && words[3] == "from";
  if (words[0] != "entry" || (words.size() != 3 && !inherits))
    line.fail("expected 'entry NAME KIND' or 'entry NAME KIND from ENTRY'");
  if (earlier.count(words[1])) line.fail("entry ", words[1], " is defined twice");
  TableEntry entry{find(tables, words[2]), {}};
  if (entry.table < 0) line.fail(unknown_name("kind of entry", words[2], names_of(tables)));
  if (inherits) {
    const auto base = earlier.find(words[4]);
    if (base == earlier.end() || base->second.table != entry.table)
      line.fail("no earlier entry of kind ", words[2], " is named ", words[4]);
    return base->second;
  }
  for (const ModelVariable &row : tables[entry.table].rows) entry.values.push_back(row.value);
  return entry;
}

}    // namespace

Words names_of(const std::vector<NamedTable> &tables)
{
  Words names;
  for (const NamedTable &table : tables) names.push_back(table.name);
  return names;
}

int find(const std::vector<NamedTable> &tables, const std::string &name)
{
  const auto at =
      std::find_if(tables.begin(), tables.end(), [&](auto &table) { return table.name == name; });
  return at == tables.end() ? -1 : static_cast<int>(at - tables.begin());
}

TableEntry read_table_entry(const std::string &text, const std::string &file,
                            const std::vector<NamedTable> &tables, const std::string &entry)
{
  std::istringstream stream(text);
  LineReader line(stream, file);
  if (!line.next()) throw Failure(file, " is empty");
  line.check_version(TABLE_FILE_VERSION);
  std::map<std::string, TableEntry> entries;
  Words names;
  while (line.next()) {
    TableEntry next = start_entry(line, tables, entries);
    names.push_back(line.words()[1]);
    read_parameters(line, names.back(), tables[next.table].rows, next.values);
    entries[names.back()] = next;
  }
  if (entries.empty()) throw Failure(file, " has no entry");
  if (!entries.count(entry)) throw Failure(file, ": ", unknown_name("entry", entry, names));
  return entries[entry];
}

}    // namespace Cardiac
