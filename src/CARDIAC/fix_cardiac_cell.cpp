// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_cardiac_cell.h"

#include "bridge/cell_options.h"
#include "bridge/stepper.h"
#include "comm.h"
#include "engine/electrics/electrics.h"
#include "engine/electrics/pacing.h"
#include "modify.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// No FixData has it. It only marks the saved values of a variable as claimed.
FixKey key_of(const std::string &variable)
{
  return fix_key("variation " + variable);
}

// In ms. Twice the longest ordinary step errs by 5% in the APD90 of scar. Euler's step is stable up
// to two of a state's time constants, but an imported model's have been tried only up to one.
double longest_long_step(const ModelCells &part)
{
  const double time_constants = part.membrane->model.fingerprint.empty() ? 1.4 : 1.0;
  return min(LONGEST_CELL_STEP, time_constants / part.stiffness.fastest);
}

}    // namespace

FixCardiacCell::FixCardiacCell(LAMMPS *lmp, int narg, char **arg) : CardiacFix(lmp, narg, arg)
{
  CardiacArgs args = arguments(narg, arg);
  given = std::make_unique<CardiacCellOptions>(lmp, args);
  time_integrate = 1;
}

FixCardiacCell::~FixCardiacCell() = default;

// LAMMPS warns before this if no fix integrates, and after it if two do.
void FixCardiacCell::init()
{
  CardiacFix::init();
  const auto &fixes = modify->get_fix_list();
  time_integrate = std::none_of(fixes.begin(), fixes.end(), [](Fix *fix) {
    return fix->time_integrate && !dynamic_cast<FixCardiacCell *>(fix);
  });
}

int FixCardiacCell::setmask()
{
  return FixConst::INITIAL_INTEGRATE;
}

void FixCardiacCell::initial_integrate(int /*vflag*/)
{
  stepper->advance_cells();
}

void FixCardiacCell::contribute(Plan &plan)
{
  if (!plan.electrics.empty() && plan.every != given->every)
    throw Failure("all cardiac/cell fixes must have the same value of every");
  plan.every = given->every;
  if (plan.electrics.empty()) plan.add<Electrics>("fix cardiac/cell");
  if (given->adaptive) plan.fix_keys.push_back(LongSteps::key());
  warn_if_no_cells();
  const PerAtom variables = evaluate_variables();
  bool stable = true;
  for (auto &kind : given->kinds) {
    Membrane &membrane = *kind.membrane;
    membrane.set_step(plan.cell_step());
    ModelCells part{kind.membrane,
                    tissue->edit().store.layout(membrane.model.name, membrane.value_names()),
                    groupbit,
                    kind.types,
                    {}};
    const std::vector<double *> fresh = equip(part, plan, variables);
    part.stiffness = stiffness(kind, part);
    if (given->adaptive)
      part.longest_step =
          min(longest_long_step(part), given->longest_step.value_or(HUGE_VAL) / plan.ms);
    // A step that is too long is refused with advice, which prepacing must not forestall.
    stable = stable && part.stiffness.fastest * membrane.step() <= 1.0 + 1e-9;
    if (stable) start(membrane, fresh, plan.ms);
    plan.electrics.push_back(part);
  }
  const double wait =
      given->prepace_beats > 0 ? PREPACE_LEAD * given->prepace_period / plan.ms : 0.0;
  try {
    if (stable) given->own_states.apply(tissue->edit(), plan, started_cells, wait);
  } catch (const Failure &failure) {
    throw Failure(who, ": ", failure.what());
  }
  for (const auto &[name, values] : variables) {
    plan.fix_keys.push_back(key_of(name));
    warn_of_saved_values(overruled[name], "v_" + name);
  }
}

// Cells that were given a state for a refused plan may have missed their prepacing.
void FixCardiacCell::end_set_up(bool accepted)
{
  overruled.clear();
  for (const int n : std::exchange(started_cells, {})) {
    if (accepted) break;
    Cell &cell = tissue->edit().store.cells[n];
    cell.layout = nullptr;
    cell.values.clear();
  }
  if (accepted) first_run = false;
}

bool FixCardiacCell::has_new_cells() const
{
  for (const auto &kind : given->kinds) {
    const Layout *layout =
        tissue->edit().store.layout(kind.membrane->model.name, kind.membrane->value_names());
    for (const auto &cell : tissue->cells())
      if ((cell.groups & groupbit) && kind.types[cell.type] && cell.layout != layout) return true;
  }
  return false;
}

// Variables are evaluated for the first run, and later only for cells that have joined since.
FixCardiacCell::PerAtom FixCardiacCell::evaluate_variables()
{
  PerAtom values;
  if (!first_run && !tissue->ranks.any(has_new_cells())) return values;
  for (const auto &kind : given->kinds)
    for (const auto &variation : kind.membrane->variations)
      if (!values.count(variation.variable))
        values[variation.variable] = evaluate(variation.variable);
  return values;
}

// Gives the cells of one entry their values. Returns those that have no state yet.
std::vector<double *> FixCardiacCell::equip(const ModelCells &part, const Plan &plan,
                                            const PerAtom &variables)
{
  std::vector<double *> fresh;
  std::int64_t kept = 0;
  first_state.clear();
  CardiacRecords &records = tissue->edit();
  tissue->ranks.together([&] {
    for (std::size_t n = 0; n < records.store.cells.size(); ++n) {
      Cell &cell = records.store.cells[n];
      if (!part.covers(cell)) continue;
      if (plan.membrane_of(cell))
        throw Failure("cell ", cell.id, " is in the groups of two cardiac/cell fixes");
      if (!cell.layout || (given->reset && first_run)) started_cells.push_back(static_cast<int>(n));
      try {
        if (equip(cell, records.center_atom[n], part, variables))
          fresh.push_back(cell.values.data());
        else
          ++kept;
      } catch (const Failure &failure) {
        throw Failure(who, ", cell ", cell.id, ": ", failure.what());
      }
    }
  });
  const std::int64_t started = tissue->ranks.count(static_cast<std::int64_t>(fresh.size()));
  kept = tissue->ranks.count(kept);
  if (comm->me == 0 && (first_run || started > 0))
    utils::logmesg(lmp, "{}: entry {} ({}): {} cells start anew, {} keep their state\n", who,
                   part.membrane->name, part.membrane->model.name, started, kept);
  if (comm->me == 0 && first_run && kept > 0 &&
      (given->prepace_beats > 0 || !given->given_state.empty() || given->own_states.given()))
    utils::logmesg(
        lmp, "{}: state, prepace and the like do not apply to those, unless reset yes is given\n",
        who);
  return fresh;
}

void FixCardiacCell::take_variations(Cell &cell, int center, const Membrane &membrane,
                                     const PerAtom &variables)
{
  std::set<std::string> differing;
  for (std::size_t i = 0; i < membrane.variations.size(); ++i) {
    double &value = cell.values[membrane.model.states.size() + i];
    const std::string &name = membrane.variations[i].variable;
    if (!variables.count(name) || (!first_run && !std::isnan(value))) continue;
    const double now = variables.at(name)[center];
    if (std::isnan(value) || !tissue->is_unclaimed(cell, key_of(name)))
      value = now;
    else if (!(abs(now - value) <= 1e-9 * abs(value)))
      differing.insert(name);
  }
  for (const std::string &name : differing) ++overruled[name];
}

bool FixCardiacCell::equip(Cell &cell, int center, const ModelCells &part, const PerAtom &variables)
{
  const Membrane &membrane = *part.membrane;
  if (given->reset && first_run) cell.layout = nullptr;
  const bool fresh = !cell.layout;
  if (!fresh && cell.layout->model != membrane.model.name)
    throw Failure("its state is of model ", cell.layout->model, ", but entry ", membrane.name,
                  " is of ", membrane.model.name, ". Add reset yes to discard the state");
  CellStore::convert(cell, part.layout);

  const std::size_t states = membrane.model.states.size();
  take_variations(cell, center, membrane, variables);
  if (!membrane.variations.empty()) membrane.check_parameters(cell.values.data());
  for (std::size_t i = 0; i < states && !fresh; ++i)
    if (std::isnan(cell.values[i]))
      throw Failure("its saved state lacks ", membrane.model.states[i].name);
    else if (!membrane.model.states[i].admits(cell.values[i]))
      throw Failure("its saved ", out_of_range(membrane.model.states[i], cell.values[i]));
  if (!fresh) return false;

  if (first_state.empty() || !membrane.variations.empty()) {
    first_state = membrane.model.published_state(membrane.parameters(cell.values.data()));
    for (const auto &[name, value] : given->given_state)
      if (const int i = find(membrane.model.states, name); i >= 0) first_state[i] = value;
  }
  std::copy(first_state.begin(), first_state.end(), cell.values.begin());
  cell.fix_data.drop(LongSteps::key());
  return true;
}

void FixCardiacCell::start(const Membrane &membrane, const std::vector<double *> &fresh, double ms)
{
  if (given->prepace_beats == 0 || !tissue->ranks.any(!fresh.empty())) return;
  if (comm->me == 0) {
    utils::logmesg(lmp, "{}: prepacing {} for {} beats{}\n", who, membrane.name,
                   given->prepace_beats,
                   membrane.variations.empty() ? "" : ", once for each distinct set of parameters");
    utils::flush_buffers(lmp);
  }
  tissue->ranks.together(
      [&] { prepace(membrane, fresh, given->prepace_beats, given->prepace_period / ms); });
}

// Found for a cell with the lowest value of each variation, and for one with the highest.
Stiffness FixCardiacCell::stiffness(CardiacCellKind &kind, const ModelCells &part)
{
  const std::size_t states = kind.membrane->model.states.size(),
                    count = kind.membrane->variations.size();
  std::vector<double> extremes(2 * count, HUGE_VAL);    // the lowest, then minus the highest
  for (const auto &cell : tissue->cells())
    for (std::size_t i = 0; i < count && part.covers(cell); ++i) {
      extremes[i] = min(extremes[i], cell.values[states + i]);
      extremes[count + i] = min(extremes[count + i], -cell.values[states + i]);
    }
  tissue->ranks.reduce(extremes.data(), static_cast<int>(extremes.size()), MPI_MIN);
  if (count > 0 && extremes[0] == HUGE_VAL) return {};
  if (!first_run && extremes == kind.extremes) return kind.stiffness;

  kind.extremes = extremes;
  kind.stiffness = {};
  for (int end = 0; end < (count > 0 ? 2 : 1); ++end) {
    std::vector<double> values(states + count);
    for (std::size_t i = 0; i < count; ++i)
      values[states + i] = end == 0 ? extremes[i] : -extremes[count + i];
    const Stiffness found = stiffness_of(*kind.membrane, values);
    const double voltage = max(found.voltage, kind.stiffness.voltage);
    if (found.fastest > kind.stiffness.fastest) kind.stiffness = found;
    kind.stiffness.voltage = voltage;
  }
  return kind.stiffness;
}
