// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "parsers.h"

#include "material/circuit.h"
#include "material/law_values.h"
#include "mesh/anatomy.h"
#include "mesh/mesh_files.h"
#include "model/model_files.h"
#include "model/pulse_train.h"
#include "particle/network.h"
#include "tissue/cell_text.h"
#include "util/point_list.h"
#include "util/table_reader.h"

#include <cstring>
#include <filesystem>
#include <fstream>
#include <unistd.h>

using namespace Cardiac;

namespace {

std::string file(const std::string &path)
{
  std::ifstream stream(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(stream), {}};
}

std::string record_of(const Cell &cell)
{
  std::vector<double> record(CellStore::record_size(cell));
  CellStore::pack(cell, record.data());
  return {reinterpret_cast<const char *>(record.data()), record.size() * sizeof(double)};
}

void parse_record(const std::string &bytes)
{
  std::vector<double> record(std::max<std::size_t>(8, bytes.size() / sizeof(double) + 1));
  std::memcpy(record.data(), bytes.data(), bytes.size());
  // The parser is not told where LAMMPS's buffer ends.
  if (record[1] > static_cast<double>(record.size())) throw Failure("too short");
  CellStore store;
  store.unpack(record.data());
  record_of(store.cells[0]);
}

// What the text reader accepts must also survive a restart file.
Words records_in(const std::string &bytes)
{
  std::istringstream text(bytes);
  CellStore store;
  CellTextReader reader(text, "fuzz", store);
  Words records;
  while (const auto cell = reader.next()) {
    records.push_back(record_of(*cell));
    try {
      parse_record(records.back());
    } catch (const Failure &failure) {
      throw std::logic_error(failure.what());
    }
  }
  return records;
}

Words cell_texts()
{
  return {file("tests/data/version-1.cells"), file("tests/data/version-2.cells"),
          file("tests/data/solid-3.cells")};
}

Words cell_records()
{
  Words records;
  for (const auto &text : cell_texts()) records.push_back(records_in(text).front());
  return records;
}

// A mesh's three files, between bars.
template <class Read> void parse_mesh(const std::string &bytes, Words endings, const Read &read)
{
  struct Files {
    Words endings;
    std::string base = std::filesystem::temp_directory_path() / message("cardiac-fuzz-", getpid());
    ~Files()
    {
      for (const auto &ending : endings) std::remove((base + ending).c_str());
    }
  } files{std::move(endings)};
  std::istringstream parts(bytes);
  for (const auto &ending : files.endings) {
    std::string part;
    std::getline(parts, part, '|');
    std::ofstream(files.base + ending, std::ios::binary) << part;
  }
  Anatomy(read(files.base, "").simplices, 1.0).at({1.0, 1.0, 1.0});
}

Words stored_mesh(const std::string &name, const Words &endings)
{
  Words files;
  for (const auto &ending : endings)
    files.push_back(file(message("tests/data/mesh/", name, ending)));
  return {joined(files, "|")};
}

Words tetgen_meshes()
{
  return {"4 2 1 1\n1 0 0 .5 1\n2 9 0 .5 1\n3 9 5 .5 0\n4 0 5 .5 1\n# by hand\n|"
          "2 3 1\n1 1 2 3 7\n2 1 3 4 -2.0\n|2\n1 0\n0 1 1 0\n",
          "4 3\n0 0 0 0\n1 9 0 0\n2 0 5 0\n3 0 0 4\n|1 4 0 BIN\n" +
              std::string("\0\0\0\0\1\0\0\0\2\0\0\0\3\0\0\0", 16) + "#\n|1\n1 0 0\n"};
}

Words carp_meshes()
{
  const std::string points = "8\n0 0 0\n9 0 0\n9 5 0\n0 5 0\n0 0 4\n9 0 4\n9 5 4\n0 5 4\n|";
  return {points + "3\nHx 0 1 2 3 4 5 6 7 1\nPr 0 1 2 4 5 6\nTt 0 1 2 4 2|1\n1 0 0\n0 1 0\n1 1 0\n",
          points +
              "3\nTr 0 1 2 4.0\nQd 4 5 6 7 1\nLn 0 1 3\n|1 0 0 0 1 0\n1 0 0 0 1 0\n0 1 0 1 0 0"};
}

void parse_table(const std::string &bytes)
{
  std::istringstream text(bytes);
  for (TableReader table(text, "fuzz"); table.next();) table.id(std::max(table.column("cell"), 0));
}

void parse_times(const std::string &bytes)
{
  std::istringstream text(bytes);
  read_times(text, "fuzz", 2.0);
}

}    // namespace

const std::vector<Parser> &parsers()
{
  using Bytes = const std::string &;
  static const Words binary{".bpts", ".belem", ".blon"};
  static const std::vector<Parser> all{
      {"parameters", [](Bytes bytes) { parse_parameter_file(bytes, "fuzz", "no-such-folder"); },
       [] {
         return Words{file("potentials/atrial.cell"), file("tests/data/version-1.cell")};
       }},
      {"state", [](Bytes bytes) { parse_state_file(bytes, "fuzz", built_in_models()); },
       [] { return Words{file("tests/data/control-200-beats.state")}; }},
      {"laws", [](Bytes bytes) { read_table_entry(bytes, "fuzz", law_tables(), "augustin"); },
       [] { return Words{file("potentials/atrial.material")}; }},
      {"loops",
       [](Bytes bytes) {
         Circuit(read_table_entry(bytes, "fuzz", Circuit::tables(), "normal").values)
             .advance(1e-6, {});
       },
       [] { return Words{file("potentials/heart.loop")}; }},
      {"table", parse_table,
       [] {
         return Words{
             "V cell\n-80 1\n-70 2\n",
             "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ENTRIES\n1\nITEM: ENTRIES a b c\n1 2 5\n"};
       }},
      {"points", [](Bytes bytes) { read_point_list(bytes, "fuzz", 2); },
       [] {
         return Words{"2\nRA 1 2 3\n1 2 3 4 5 6\n", "x y z\n0 0 1e3\n"};
       }},
      {"times", parse_times, [] { return Words{"0 10\n# later\n25.5\n1e3\n"}; }},
      {"cells", [](Bytes bytes) { records_in(bytes); }, cell_texts},
      {"record", parse_record, cell_records},
      {"carp",
       [](Bytes bytes) {
         parse_mesh(bytes, {".pts", ".elem", ".lon"}, read_carp);
       },
       carp_meshes},
      {"binary carp", [](Bytes bytes) { parse_mesh(bytes, binary, read_carp); },
       [] { return stored_mesh("brick", binary); }},
      {"tetgen",
       [](Bytes bytes) {
         parse_mesh(bytes, {".node", ".ele", ".axi"}, read_tetgen);
       },
       tetgen_meshes},
      {"network",
       [](Bytes bytes) {
         Platelet::Network(bytes, "fuzz").resistance({3.0, 0.5, 3.0, 1.0, 1.0});
       },
       [] { return Words{file("tests/data/platelet/version-1.net")}; }}};
  return all;
}
