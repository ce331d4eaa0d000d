// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_rotor.h"

#include "bridge/tissue.h"
#include "comm.h"
#include "common/arguments.h"
#include "domain.h"
#include "engine/electrics/electrics.h"
#include "tissue/phase_grid.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

FixCardiacRotor::FixCardiacRotor(LAMMPS *lmp, int narg, char **arg) : CardiacFix(lmp, narg, arg)
{
  CardiacArgs args = arguments(narg, arg);
  if (domain->dimension != 2) args.fail("it requires dimension 2");
  nevery = static_cast<int>(args.integer("the number of steps between samples", 1, MAXSMALLINT));
  std::ios::openmode mode = std::ios::trunc;
  while (args.more()) {
    const std::string keyword = args.choice("keyword", {"level", "spacing", "file", "append"});
    if (keyword == "level") level = args.voltage("the level");
    if (keyword == "spacing") spacing = args.positive("the spacing");
    if (keyword == "append") mode = std::ios::app;
    if (keyword == "file" || keyword == "append") file_name = args.word("the file");
  }
  if (!file_name.empty()) open(args, mode);
  key = fix_key(message("rotor ", id, " ", nevery));
  vector_flag = array_flag = size_array_rows_variable = global_freq = 1;
  size_vector = size_array_cols = 3;
  size_array_rows = extvector = extarray = 0;
}

FixCardiacRotor::~FixCardiacRotor() = default;

void FixCardiacRotor::open(const CardiacArgs &args, std::ios::openmode mode)
{
  args.checking([&] {
    tissue->ranks.together([&] {
      if (comm->me != 0) return;
      file.open(file_name, std::ios::out | std::ios::ate | mode);
      if (file && file.tellp() == 0) file << "# time x y charge" << std::endl;
      if (!file) throw Failure("cannot write ", file_name, ": ", utils::getsyserror());
    });
  });
}

void FixCardiacRotor::contribute(Plan &plan)
{
  warn_if_no_cells();
  plan.needing_cells.emplace_back("fix cardiac/rotor");
  keep_data(plan, key, std::vector<double>(SIZE, 0.0));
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
  tips.clear();
  if (longest > 0.0)
    reporting(error, FLERR, who, [&] {
      PhaseGrid grid(bounds, spacing > 0.0 ? spacing : 2.0 * longest);
      engine.for_each_fix_data(key, SIZE, [&](int /*slot*/, const Cell &cell, const double *kept) {
        if (kept[SAMPLES] == 2.0)
          grid.add(cell.rest_position, cell.body.position, kept[NOW] - level, kept[BEFORE] - level);
      });
      tissue->ranks.reduce(grid.sums().data(), static_cast<int>(grid.sums().size()), MPI_SUM);
      tips = grid.tips();
    });
  size_array_rows = static_cast<int>(tips.size());
}

void FixCardiacRotor::write_tips()
{
  if (file_name.empty()) return;
  reporting(error, FLERR, who, [&] {
    tissue->ranks.together([&] {
      if (comm->me != 0) return;
      for (const Tip &tip : tips)
        file << fmt::format("{:.10g} {:.7g} {:.7g} {}\n", tissue->now().time, tip.position.x,
                            tip.position.y, tip.charge);
      if (!file.flush()) throw Failure("cannot write ", file_name, ": ", utils::getsyserror());
    });
  });
}

// All tips, those that turn counter-clockwise, and those that turn clockwise.
double FixCardiacRotor::compute_vector(int n)
{
  const auto counted = [&](const Tip &tip) { return n == 0 || (tip.charge > 0) == (n == 1); };
  return static_cast<double>(std::count_if(tips.begin(), tips.end(), counted));
}

double FixCardiacRotor::compute_array(int row, int column)
{
  if (row >= size_array_rows) return 0.0;
  return column < 2 ? tips[row].position[column] : tips[row].charge;
}
