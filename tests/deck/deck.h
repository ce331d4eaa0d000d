// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A LAMMPS instance for a test to drive. Every rank runs every test and gets the same answers.

#ifndef CARDIAC_TEST_DECK_H
#define CARDIAC_TEST_DECK_H

#include "lammps.h"
#include "lmptype.h"

#include <gmock/gmock.h>

#include <map>
#include <memory>
#include <string>
#include <vector>

#if defined(MPI_STUBS) && !defined(MPI_COMM_SELF)    // LAMMPS's stand-in for MPI has one rank
#define MPI_COMM_SELF MPI_COMM_WORLD
#endif

using Row = std::vector<double>;
using Table = std::map<long, Row>;    // by cell or atom ID
using Names = std::vector<std::string>;

class Deck {
 public:
  // `backend` is plain, omp, kk or kk-scalar; by default, CARDIAC_TEST_BACKEND.
  explicit Deck(const std::string &commands = "", MPI_Comm comm = MPI_COMM_WORLD,
                std::string backend = "");
  ~Deck();
  Deck(const Deck &) = delete;
  Deck &operator=(const Deck &) = delete;

  Deck &operator<<(const std::string &commands);
  // The message of the error that the commands must raise.
  std::string error_of(const std::string &commands);
  std::string log();

  // An equal-style formula.
  double value(const std::string &formula);
  // Quantities of compute cardiac/atom.
  Table cells(const std::string &names);
  // Quantities of compute property/atom.
  Table discs(const std::string &names);
  // Rows of cell1, cell2 and quantities of compute cardiac/local, in rising order.
  std::vector<Row> junctions(const std::string &names);
  // Quantities of compute platelet/atom.
  Table platelets(const std::string &names);
  // The columns of per-atom values, such as "f_act[1] c_cv[2]", for each cell.
  Table per_cell(const Names &columns);
  // Runs, and returns the formulas' values at every `interval` steps, one row for each formula.
  std::vector<Row> trace(const Names &formulas, int interval, long steps);
  // A formula for one cell's quantity.
  std::string probe(long cell, const std::string &name);

  LAMMPS_NS::LAMMPS &lammps() { return *instance; }

 private:
  Table gather(const std::string &style, const std::string &names, const std::string &key);

  std::unique_ptr<LAMMPS_NS::LAMMPS> instance;
  char *log_text = nullptr;
  std::size_t log_size = 0;
  int helpers = 0;
};

// For a deck whose only use is the files that it writes.
inline void run_deck(const std::string &commands)
{
  const Deck deck(commands);
}

// Each list of commands must raise, after `start` and on every rank, an error with that text.
using Cases = std::vector<std::pair<std::string, std::string>>;
void expect_errors(const std::string &start, const Cases &cases);

// LAMMPS reads a restart file only with the integer sizes that wrote it.
constexpr bool READS_SAMPLE_RESTART = sizeof(LAMMPS_NS::imageint) == 4;

int world_rank();
int world_size();
std::string source_path(const std::string &relative);
// In a folder that all ranks share and that is removed after the tests.
std::string scratch_path(const std::string &name);
std::string scratch_file(const std::string &name, const std::string &text);
std::string text_of(const std::string &path);

// The largest difference, relative to the largest magnitude in its column.
double difference(const Table &a, const Table &b);
constexpr double MASS = 1.053 * 4000.0 * 1441.13337;    // of a usual cell, in pg

double most(const Row &row);
// When a sampled signal first rises through a level, by linear interpolation, in samples.
double crossing(const Row &signal, double level);

// Pieces of decks, in units micro.
std::string box(const std::string &bounds, const std::string &boundary = "f f p", int types = 1);
std::string sheet(int columns, int rows, const std::string &keywords = "", int types = 1);
std::string space(const std::string &bounds, const std::string &boundary = "f f f", int types = 1);
// Cells along x, so many in each direction.
std::string block(int along, int across, int up, const std::string &keywords = "");
// A wall of 2 mm around 48 mL, of twelve sides and with open ends. Its groups are top and bottom.
std::string tube_box();
std::string tube_cells(const std::string &keywords = "");
extern const char *const MATERIAL;
extern const char *const BOTH_PAIRS;
extern const char *const JUNCTIONS;
extern const char *const CONTACTS;
extern const char *const CELL;
extern const char *const CLUMP;
// Cells of types 1, 2 and so on that lie apart, with IDs to match.
std::string lone_cells(int count);
// Stimulates the lowest left corner at once, so that the wave is oblique.
std::string corner_stimulus(const std::string &keywords = "");

#endif
