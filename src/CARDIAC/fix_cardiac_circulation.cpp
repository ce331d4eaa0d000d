// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_circulation.h"

#include "bridge/stepper.h"
#include "comm.h"
#include "common/arguments.h"
#include "update.h"

#include <cstring>

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double CIRCULATION_VERSION = 1.0;    // the first of the numbers that are saved

}    // namespace

FixCardiacCirculation::FixCardiacCirculation(LAMMPS *lmp, int narg, char **arg) :
    CardiacFix(lmp, narg, arg)
{
  vector_flag = 1;
  size_vector = 21;
  global_freq = 1;
  extvector = 0;
  restart_global = 1;

  CardiacArgs args = arguments(narg, arg);
  const std::string file = args.word("the file"), text = args.file_text(file);
  const std::string entry = args.word("the entry");
  args.checking([&] {
    const std::vector<double> values =
        read_table_entry(text, file, Circuit::tables(), entry).values;
    try {
      circuit = std::make_shared<Circuit>(values);
    } catch (const Failure &failure) {
      throw Failure(file, ", entry ", entry, ": ", failure.what());
    }
  });
  while (args.more()) {
    const Words &names = Circuit::CHAMBERS;
    const std::string name = args.choice("chamber", names);
    std::string &cavity = cavities[std::find(names.begin(), names.end(), name) - names.begin()];
    if (!cavity.empty()) args.fail(name + " is given twice");
    cavity = args.word("the ID of a cardiac/cavity fix");
  }
}

int FixCardiacCirculation::setmask()
{
  return FixConst::POST_INTEGRATE;
}

FixKey FixCardiacCirculation::key() const
{
  return fix_key(message("circulation ", id));
}

std::vector<double> FixCardiacCirculation::words() const
{
  std::vector<double> saved(1 + Circuit::STATE_WORDS, CIRCULATION_VERSION);
  std::memcpy(&saved[1], &circuit->state, sizeof(Circuit::State));
  return saved;
}

void FixCardiacCirculation::take_words(const std::vector<double> &saved)
{
  if (saved[0] != CIRCULATION_VERSION || saved.size() != words().size())
    error->all(FLERR, "{}: its saved state is damaged, or from a later release", who);
  std::memcpy(&circuit->state, &saved[1], sizeof(Circuit::State));
  started = true;
}

// So that write_cells saves it too.
void FixCardiacCirculation::keep_with_first_cell()
{
  std::vector<double> saved;
  double first = HUGE_VAL;
  for (Cell &cell : tissue->edit().store.cells) {
    if (saved.empty() && tissue->is_unclaimed(cell, key())) saved = cell.fix_data.values(key());
    cell.fix_data.drop(key());
    first = min(first, static_cast<double>(cell.id));
  }
  const double holder = tissue->ranks.most(saved.empty() ? -1 : comm->me);
  if (holder >= 0.0 && !started) {
    tissue->ranks.broadcast(saved, static_cast<int>(holder));
    take_words(saved);
  }
  first = tissue->ranks.least(first);
  tissue->ranks.together([&] {
    for (Cell &cell : tissue->edit().store.cells)
      if (static_cast<double>(cell.id) == first) cell.fix_data.add(key(), words());
  });
}

void FixCardiacCirculation::contribute(Plan &plan)
{
  keep_with_first_cell();
  started = true;
  circuit->state.time = tissue->now().time / plan.second();
  for (int chamber = 0; chamber < 4; ++chamber)
    if (cavities[chamber].empty()) circuit->state.compliance[chamber] = 0.0;
  plan.fix_keys.push_back(key());
  plan.circulations.push_back({circuit, cavities});
}

// With cavities, the material advances it between their volumes and their pressures.
void FixCardiacCirculation::post_integrate()
{
  stepper->drift();
  if (cavities == decltype(cavities){}) circuit->advance(update->dt / tissue->plan().second(), {});
}

void FixCardiacCirculation::post_run()
{
  const std::vector<double> saved = words();
  tissue->engine().map.for_each_cell([&](int /*slot*/, Cell &cell) {
    if (double *kept = cell.fix_data.find(key(), saved.size()))
      std::copy(saved.begin(), saved.end(), kept);
  });
}

double FixCardiacCirculation::compute_vector(int component)
{
  const CardiacUnits units(lmp, who);
  Plan scales;
  scales.ms = units.ms;
  scales.um = units.um;
  scales.kpa = units.kpa();
  const int n = component % 4;
  switch (component / 4) {
  case 0:
    return circuit->state.blood.chambers[n] * scales.ml();
  case 1:
    return circuit->pressures()[n] * scales.mmhg();
  case 2:
    return circuit->vessel_pressures()[n] * scales.mmhg();
  case 3:
    return circuit->valve_flows()[n] * scales.ml() / scales.second();
  case 4:
    return circuit->state.blood.flows[n] * scales.ml() / scales.second();
  default:
    return circuit->total_volume() * scales.ml();
  }
}

void FixCardiacCirculation::write_restart(FILE *file)
{
  if (comm->me != 0) return;
  const std::vector<double> saved = words();
  const int bytes = static_cast<int>(saved.size() * sizeof(double));
  fwrite(&bytes, sizeof(int), 1, file);
  fwrite(saved.data(), sizeof(double), saved.size(), file);
}

void FixCardiacCirculation::restart(char *saved)
{
  std::vector<double> numbers(1);
  std::memcpy(numbers.data(), saved, sizeof(double));
  if (numbers[0] == CIRCULATION_VERSION) numbers.resize(words().size());
  std::memcpy(numbers.data(), saved, numbers.size() * sizeof(double));
  take_words(numbers);
}
