// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "deck.h"

#include "atom.h"
#include "common/communicator.h"
#include "compute.h"
#include "exceptions.h"
#include "fix.h"
#include "input.h"
#include "library.h"
#include "modify.h"
#include "variable.h"

#if defined(LMP_KOKKOS)
#include <Kokkos_Macros.hpp>
#endif

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>

using namespace LAMMPS_NS;

namespace {

std::string scratch_folder;

std::string environment(const char *name, const char *fallback)
{
  const char *value = std::getenv(name);
  return value ? value : fallback;
}

Names switches(const std::string &backend)
{
#if defined(_OPENMP)
  const std::string threads = world_size() > 1 ? "1" : "2";
#else
  const std::string threads = "1";
#endif
#if defined(KOKKOS_ENABLE_CUDA) || defined(KOKKOS_ENABLE_HIP)
  const Names kokkos{"-k", "on", "g", "1", "-sf", "kk"};
#else
  const Names kokkos{"-k", "on", "t", threads, "-sf", "kk"};
#endif
  Names words{"lmp", "-log", "none", "-screen", "none", "-nocite"};
  if (backend == "omp") words.insert(words.end(), {"-sf", "omp", "-pk", "omp", threads});
  if (backend.rfind("kk", 0) == 0) words.insert(words.end(), kokkos.begin(), kokkos.end());
  if (backend == "kk-scalar")
    words.insert(words.end(), {"-pk", "kokkos", "comm", "device", "sort", "device"});
  return words;
}

Table by_last_column(const Row &all, int width)
{
  Table table;
  for (auto row = all.begin(); row != all.end(); row += width)
    table[std::lround(row[width - 1])] = Row(row, row + width - 1);
  return table;
}

}    // namespace

Deck::Deck(const std::string &commands, MPI_Comm comm, std::string backend)
{
  if (backend.empty()) backend = environment("CARDIAC_TEST_BACKEND", "plain");
  setenv("CARDIAC_KOKKOS_SCALAR", backend == "kk-scalar" ? "1" : "0", 1);
  Names words = switches(backend);
  instance = std::make_unique<LAMMPS>(words, comm);
  if (Cardiac::Communicator(comm).rank() == 0)
    instance->logfile = open_memstream(&log_text, &log_size);
  *this << "echo none\n" << commands;
}

Deck::~Deck()
{
  instance.reset();    // closes the log
  std::free(log_text);
}

Deck &Deck::operator<<(const std::string &commands)
{
  std::istringstream lines(commands);
  for (std::string line; std::getline(lines, line);) instance->input->one(line);
  return *this;
}

std::string Deck::error_of(const std::string &commands)
{
  try {
    *this << commands;
  } catch (const LAMMPSAbortException &error) {
    return std::string("on one rank: ") + error.what();
  } catch (const LAMMPSException &error) {
    return error.what();
  }
  return "no error";
}

std::string Deck::log()
{
  if (instance->logfile) std::fflush(instance->logfile);
  std::string text = log_text ? log_text : "";
  Cardiac::Communicator(instance->world).broadcast(text, 0);
  return text;
}

double Deck::value(const std::string &formula)
{
  instance->modify->clearstep_compute();
  return instance->input->variable->compute_equal(formula);
}

// Of the atoms for which the quantity `key` is not zero.
Table Deck::gather(const std::string &style, const std::string &names, const std::string &key)
{
  Compute *compute = instance->modify->add_compute("probe all " + style + " " + names + " " + key);
  const tagint *ids = key == "center" ? instance->atom->molecule : instance->atom->tag;
  compute->init();
  compute->compute_peratom();
  const int width = compute->size_peratom_cols;
  Row own;
  for (int i = 0; i < instance->atom->nlocal; ++i) {
    if (compute->array_atom[i][width - 1] == 0.0) continue;
    own.insert(own.end(), compute->array_atom[i], compute->array_atom[i] + width);
    own.back() = static_cast<double>(ids[i]);
  }
  instance->modify->delete_compute("probe");
  return by_last_column(Cardiac::Communicator(instance->world).gather(own), width);
}

Table Deck::cells(const std::string &names)
{
  return gather("cardiac/atom", names, "center");
}

std::vector<Row> Deck::junctions(const std::string &names)
{
  Compute *compute =
      instance->modify->add_compute("probe all cardiac/local junctions cell1 cell2 " + names);
  compute->compute_local();
  const int width = compute->size_local_cols;
  Row own;
  for (int i = 0; i < compute->size_local_rows; ++i)
    own.insert(own.end(), compute->array_local[i], compute->array_local[i] + width);
  instance->modify->delete_compute("probe");
  const Row all = Cardiac::Communicator(instance->world).gather(own);
  std::vector<Row> rows;
  for (auto first = all.begin(); first != all.end(); first += width)
    rows.emplace_back(first, first + width);
  std::sort(rows.begin(), rows.end());
  return rows;
}

Table Deck::discs(const std::string &names)
{
  return gather("property/atom", names, "id");
}

Table Deck::platelets(const std::string &names)
{
  return gather("platelet/atom", names, "Lx");
}

Table Deck::per_cell(const Names &columns)
{
  const int count = instance->atom->nlocal, width = static_cast<int>(columns.size()) + 1;
  Row values((count + 1UL) * width), own;
  Variable &variables = *instance->input->variable;
  instance->modify->clearstep_compute();
  for (int column = 0; column + 1 < width; ++column) {
    *this << "variable column atom " + columns[column];
    variables.compute_atom(variables.find("column"), 0, &values[column], width, 0);
  }
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    own.insert(own.end(), &values[i * width], &values[(i + 1) * width]);
    own.back() = static_cast<double>(instance->atom->molecule[i]);
  }
  return by_last_column(Cardiac::Communicator(instance->world).gather(own), width);
}

std::string Deck::probe(long cell, const std::string &name)
{
  const int n = ++helpers;
  *this << fmt::format("group cell{0} molecule {0}\n"
                       "compute each{1} cell{0} cardiac/atom {2}\n"
                       "compute one{1} cell{0} reduce max c_each{1}",
                       cell, n, name);
  return fmt::format("c_one{}", n);
}

std::vector<Row> Deck::trace(const Names &formulas, int interval, long steps)
{
  std::string columns;
  for (const auto &formula : formulas) {
    *this << fmt::format("variable traced{} equal {}", ++helpers, formula);
    columns += fmt::format(" v_traced{}", helpers);
  }
  *this << fmt::format("fix trace all vector {}{}{}\nrun {}", interval, columns, columns, steps);
  Fix *fix = instance->modify->get_fix_by_id("trace");
  std::vector<Row> rows(formulas.size());
  for (int column = 0; column < static_cast<int>(rows.size()); ++column)
    for (int i = 0; i < fix->size_array_rows; ++i)
      rows[column].push_back(fix->compute_array(i, column));
  *this << "unfix trace";
  return rows;
}

void expect_errors(const std::string &start, const Cases &cases)
{
  for (const auto &[commands, cause] : cases)
    EXPECT_THAT(Deck(start).error_of(commands),
                testing::AllOf(testing::StartsWith("ERROR"), testing::HasSubstr(cause)))
        << commands;
}

int world_rank()
{
  return Cardiac::Communicator(MPI_COMM_WORLD).rank();
}

int world_size()
{
  return Cardiac::Communicator(MPI_COMM_WORLD).size();
}

std::string source_path(const std::string &relative)
{
  return environment("CARDIAC_SOURCE", ".") + "/" + relative;
}

std::string scratch_path(const std::string &name)
{
  return scratch_folder + "/" + name;
}

std::string scratch_file(const std::string &name, const std::string &text)
{
  MPI_Barrier(MPI_COMM_WORLD);
  if (world_rank() == 0) std::ofstream(scratch_path(name), std::ios::binary) << text;
  MPI_Barrier(MPI_COMM_WORLD);
  return scratch_path(name);
}

std::string text_of(const std::string &path)
{
  MPI_Barrier(MPI_COMM_WORLD);
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

double difference(const Table &a, const Table &b)
{
  if (a.empty() || a.size() != b.size()) return HUGE_VAL;
  double worst = 0.0;
  for (std::size_t column = 0; column < a.begin()->second.size(); ++column) {
    double largest = 1e-300, apart = 0.0;
    for (const auto &[id, row] : a) {
      if (!b.count(id) || !std::isfinite(row[column] - b.at(id)[column])) return HUGE_VAL;
      largest = std::max(largest, std::abs(row[column]));
      apart = std::max(apart, std::abs(row[column] - b.at(id)[column]));
    }
    worst = std::max(worst, apart / largest);
  }
  return worst;
}

double most(const Row &row)
{
  return *std::max_element(row.begin(), row.end());
}

double crossing(const Row &signal, double level)
{
  for (std::size_t i = 1; i < signal.size(); ++i)
    if (signal[i - 1] < level && signal[i] >= level)
      return static_cast<double>(i) - (signal[i] - level) / (signal[i] - signal[i - 1]);
  return std::nan("");
}

std::string box(const std::string &bounds, const std::string &boundary, int types)
{
  return fmt::format("units micro\ndimension 2\nboundary {}\natom_style cardiac\n"
                     "region box block {} -0.5 0.5\ncreate_box {} box\ntimestep 4\n",
                     boundary, bounds, types);
}

std::string sheet(int columns, int rows, const std::string &keywords, int types)
{
  const int width = 16 * columns, height = 100 * rows;
  return box(fmt::format("-200 {} -200 {}", width + 200, height + 200), "f f p", types) +
         fmt::format("region sheet block 0 {} 0 {} INF INF\ncreate_cells 1 region sheet "
                     "{}\ncreate_contacts all 0.5\n",
                     width, height, keywords);
}

std::string space(const std::string &bounds, const std::string &boundary, int types)
{
  return fmt::format("units micro\nboundary {}\natom_style cardiac\nregion box block {}\n"
                     "create_box {} box\ntimestep 3\n",
                     boundary, bounds, types);
}

std::string block(int along, int across, int up, const std::string &keywords)
{
  const int x = 100 * along, y = 16 * across, z = 16 * up;
  return space(fmt::format("-200 {} -200 {} -200 {}", x + 200, y + 200, z + 200)) +
         fmt::format("region block block 0 {} 0 {} 0 {}\ncreate_cells 1 region block fiber 0 {}\n"
                     "create_contacts all 0.5\n",
                     x, y, z, keywords);
}

std::string lone_cells(int count)
{
  std::string text = box(fmt::format("0 {} -100 100", 50 * (count + 1)), "f f p", count);
  for (int n = 1; n <= count; ++n)
    text += fmt::format("create_cells {} single {} 0 0\n", n, 50 * n);
  return text;
}

std::string tube_box()
{
  return space("-50000 50000 -50000 50000 -30000 70000", "f f f", 2);
}

std::string tube_cells(const std::string &keywords)
{
  return "create_cells 1 mesh " + source_path("tests/data/mesh/tube") +
         " wall 2000 radius 1500 length 7000 discs 3 " + keywords +
         "\ncreate_contacts all 1500\n"
         "region top block INF INF INF INF 37000 INF\ngroup top region top\n"
         "region bottom block INF INF INF INF INF 3000\ngroup bottom region bottom\n";
}

const char *const MATERIAL = "pair_style cardiac/material\npair_coeff * * guccione 2 8 3 4\n";
const char *const BOTH_PAIRS = "pair_style hybrid/overlay cardiac/contact cardiac/junction\n"
                               "pair_coeff * * cardiac/contact 1.0e4 1.0e2 0.1 0.1\n"
                               "pair_coeff * * cardiac/junction 1000.0\n";
const char *const JUNCTIONS = "pair_style cardiac/junction\npair_coeff * * 1000.0\n";
const char *const CONTACTS = "pair_style cardiac/contact\npair_coeff * * 1.0e4 1.0e2 0.1 0.1\n";
const char *const CELL = "fix cell all cardiac/cell atrial.cell control\n";
const char *const CLUMP = "fix move all cardiac/clump\n";

std::string corner_stimulus(const std::string &keywords)
{
  return "region corner block INF 64 INF 300 INF INF\ngroup corner region corner\n"
         "fix pace corner cardiac/stimulus 12000 0 2000 " +
         keywords + "\n";
}

int main(int argc, char **argv)
{
  MPI_Init(&argc, &argv);
  testing::InitGoogleMock(&argc, argv);
  const Cardiac::Communicator ranks(MPI_COMM_WORLD);
  if (ranks.rank() == 0) {
    scratch_folder = std::filesystem::temp_directory_path() / "cardiac-XXXXXX";
    if (!mkdtemp(scratch_folder.data())) MPI_Abort(MPI_COMM_WORLD, 1);
  } else {
    auto &listeners = testing::UnitTest::GetInstance()->listeners();
    delete listeners.Release(listeners.default_result_printer());
  }
  ranks.broadcast(scratch_folder, 0);

  const bool failed =
      RUN_ALL_TESTS() != 0 || testing::UnitTest::GetInstance()->test_to_run_count() == 0;
  const bool any_failed = ranks.any(failed);
  if (ranks.rank() == 0) std::filesystem::remove_all(scratch_folder);
  lammps_kokkos_finalize();
  MPI_Finalize();
  return any_failed ? 1 : 0;
}
