// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_rotor.h"

#include "bridge/tissue.h"
#include "comm.h"
#include "common/arguments.h"
#include "domain.h"
#include "engine/electrics/electrics.h"
#include "engine/measures/rotors.h"
#include "tissue/phase_grid.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double JUMP_UM = 5000.0;    // more than a tip moves between samples

}    // namespace

FixCardiacRotor::FixCardiacRotor(LAMMPS *lmp, int narg, char **arg) : CardiacFix(lmp, narg, arg)
{
  CardiacArgs args = arguments(narg, arg);
  const bool flat = domain->dimension == 2;
  if (!flat) spacing = JUMP_UM * CardiacUnits(lmp, who).um;
  nevery = static_cast<int>(args.integer("the number of steps between samples", 1, MAXSMALLINT));
  std::ios::openmode mode = std::ios::trunc;
  while (args.more()) {
    const std::string keyword =
        args.choice("keyword", {"level", flat ? "spacing" : "jump", "file", "append"});
    if (keyword == "level") level = args.voltage("the level");
    if (keyword == "spacing" || keyword == "jump") spacing = args.positive("the " + keyword);
    if (keyword == "append") mode = std::ios::app;
    if (keyword == "file" || keyword == "append") file_name = args.word("the file");
  }
  if (!file_name.empty()) open(args, mode);
  key = fix_key(message("rotor ", id, " ", nevery));
  track_key = fix_key(message("tracks ", id, " ", nevery));
  vector_flag = array_flag = size_array_rows_variable = global_freq = 1;
  size_vector = 3;
  size_array_cols = flat ? 3 : 5;
  size_array_rows = extvector = extarray = 0;
}

FixCardiacRotor::~FixCardiacRotor() = default;

void FixCardiacRotor::open(const CardiacArgs &args, std::ios::openmode mode)
{
  args.checking([&] {
    tissue->ranks.together([&] {
      if (comm->me != 0) return;
      file.open(file_name, std::ios::out | std::ios::ate | mode);
      if (file && file.tellp() == 0)
        file << (domain->dimension == 2 ? "# time x y charge" : "# time x y z charge track")
             << std::endl;
      if (!file) throw Failure("cannot write ", file_name, ": ", utils::getsyserror());
    });
  });
}

void FixCardiacRotor::contribute(Plan &plan)
{
  warn_if_no_cells();
  plan.needing_cells.emplace_back("fix cardiac/rotor");
  keep_data(plan, key, std::vector<double>(SIZE, 0.0));
  if (domain->dimension == 3) keep_data(plan, track_key, std::vector<double>(TRACK_WORDS, 0.0));
}

void FixCardiacRotor::setup_pre_force(int /*vflag*/)
{
  const bool due = update->ntimestep % nevery == 0;
  if (due) sample(true);
  // Between samples, the tips stay where the last one found them.
  if (!std::exchange(found_tips, true) || due) find_tips();
}

void FixCardiacRotor::pre_force(int /*vflag*/)
{
  if (update->ntimestep % nevery != 0) return;
  sample(false);
  find_tips();
  write_tips();
}

void FixCardiacRotor::sample(bool only_new_cells)
{
  Engine &engine = tissue->engine();
  const double *voltage = engine.find<Electrics>()->voltage.read()[0];
  engine.for_each_fix_data(key, SIZE, [&](int slot, const Cell & /*cell*/, double *kept) {
    if (only_new_cells && kept[SAMPLES] > 0.0) return;
    kept[BEFORE] = std::exchange(kept[NOW], voltage[slot]);
    kept[SAMPLES] = min(kept[SAMPLES] + 1.0, 2.0);
  });
}

void FixCardiacRotor::find_tips()
{
  rows.clear();
  charges.clear();
  reporting(error, FLERR, who, [&] { domain->dimension == 2 ? find_in_plane() : find_in_space(); });
  size_array_rows = static_cast<int>(rows.size());
}

void FixCardiacRotor::find_in_space()
{
  Engine &engine = tissue->engine();
  std::vector<PhasePoint> phases(engine.map.slots());
  engine.for_each_fix_data(key, SIZE, [&](int slot, const Cell & /*cell*/, const double *kept) {
    if (kept[SAMPLES] == 2.0) phases[slot] = {kept[NOW] - level, kept[BEFORE] - level};
  });
  std::vector<Singularity> found = singularities_in(engine, std::move(phases));
  follow_tracks(engine, track_key, spacing, found);
  for (const Singularity &own : found) {
    charges.push_back(own.charge);
    for (const auto &[cell, at] : own.points)
      rows.push_back({at.x, at.y, at.z, static_cast<double>(own.charge), own.track});
  }
}

void FixCardiacRotor::find_in_plane()
{
  Engine &engine = tissue->engine();
  engine.records(Aspect::POSITIONS);
  Bounds bounds;
  double longest = 0.0;
  engine.for_each_fix_data(key, SIZE, [&](int /*slot*/, const Cell &cell, const double * /*kept*/) {
    bounds.add(cell.rest_position);
    longest = max(longest, cell.rest_shape.length());
  });
  bounds = united(tissue->ranks.gather(std::vector<Bounds>{bounds}));
  longest = tissue->ranks.most(longest);
  if (longest == 0.0) return;
  PhaseGrid grid(bounds, spacing > 0.0 ? spacing : 2.0 * longest);
  engine.for_each_fix_data(key, SIZE, [&](int /*slot*/, const Cell &cell, const double *kept) {
    if (kept[SAMPLES] == 2.0)
      grid.add(cell.rest_position, cell.body.position, kept[NOW] - level, kept[BEFORE] - level);
  });
  tissue->ranks.reduce(grid.sums().data(), static_cast<int>(grid.sums().size()), MPI_SUM);
  for (const auto &[at, charge] : grid.tips()) {
    charges.push_back(charge);
    rows.push_back({at.x, at.y, static_cast<double>(charge)});
  }
}

void FixCardiacRotor::write_tips()
{
  if (file_name.empty()) return;
  reporting(error, FLERR, who, [&] {
    tissue->ranks.together([&] {
      if (comm->me != 0) return;
      for (const std::vector<double> &row : rows) {
        file << fmt::format("{:.10g}", tissue->now().time);
        for (const double value : row) file << fmt::format(" {:.7g}", value);
        file << '\n';
      }
      if (!file.flush()) throw Failure("cannot write ", file_name, ": ", utils::getsyserror());
    });
  });
}

// All tips, those that turn counter-clockwise, and those that turn clockwise.
double FixCardiacRotor::compute_vector(int n)
{
  const auto counted = [&](int charge) { return n == 0 || (charge > 0) == (n == 1); };
  return static_cast<double>(std::count_if(charges.begin(), charges.end(), counted));
}

double FixCardiacRotor::compute_array(int row, int column)
{
  return row < size_array_rows ? rows[row][column] : 0.0;
}
