#include "cardiac_guards.h"

#include "atom.h"
#include "cardiac_host.h"
#include "comm.h"
#include "engine/contact_sums.h"
#include "error.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// The bound of the mechanics falls by up to 13% during a beat.
constexpr double MECHANICAL_MARGIN = 0.8;
// In ms. Beyond it, Euler's error in conduction velocity passes 1%.
constexpr double ACCURATE_CELL_STEP = 0.02;

struct Limit {
  double timestep;
  std::string part;
};

// Four digits, rounded down, so that the figure in a message can be pasted into the deck.
std::string usable(double limit)
{
  const double last_digit = std::pow(10.0, std::floor(std::log10(limit)) - 3.0);
  return fmt::format("{:.4g}", std::floor(limit / last_digit * (1.0 + 1e-12)) * last_digit);
}

// A step no longer than the quickest state's time constant neither oscillates nor overshoots.
Limit cell_limit(const Plan &plan)
{
  Limit limit{LONGEST_CELL_STEP, "cell model"};
  for (const auto &part : plan.electrics)
    if (part.stiffness.fastest * limit.timestep > 1.0)
      limit = {1.0 / part.stiffness.fastest, message("cell model (", part.stiffness.fastest_state,
                                                     " in ", part.membrane->name, ")")};
  limit.timestep *= plan.ms / plan.every;
  return limit;
}

// A run that goes on at the step it had has used its margin already.
double mechanical_limit(Engine &engine)
{
  const double bound = stable_step(engine);
  double moved_at = HUGE_VAL;
  engine.map.for_each_cell(
      [&](int /*slot*/, const Cell &cell) { moved_at = min(moved_at, cell.moved_at); });
  return max(MECHANICAL_MARGIN * bound, min(engine.map.team.least(moved_at), bound));
}

std::vector<Limit> step_limits(Engine &engine)
{
  const Plan &plan = engine.plan;
  std::vector<Limit> limits;
  if (engine.contacts) limits.push_back({mechanical_limit(engine), "mechanics"});
  if (engine.junctions)
    limits.push_back({engine.junctions->stable_step() * plan.ms / plan.every, "coupling"});
  if (engine.contacts && plan.loaded())
    limits.push_back({stable_load_step(engine) * plan.ms / plan.every, "load"});
  if (engine.electrics) limits.push_back(cell_limit(plan));
  const auto unlimited = [](const Limit &limit) { return limit.timestep == HUGE_VAL; };
  limits.erase(std::remove_if(limits.begin(), limits.end(), unlimited), limits.end());
  return limits;
}

}    // namespace

void LAMMPS_NS::check_companions(const Plan &plan, CardiacTissue &tissue)
{
  const auto need = [](bool present, bool companion, const char *who, const char *whom) {
    if (present && !companion) throw Failure(who, " requires ", whom);
  };
  const bool cells = !plan.electrics.empty(), motion = !plan.motions.empty();
  need(plan.contacts.has_value(), motion, "pair style cardiac/contact", "fix cardiac/clump");
  need(!plan.holds.empty(), motion, "fix cardiac/hold", "fix cardiac/clump");
  need(plan.junctions.has_value(), cells, "pair style cardiac/junction", "fix cardiac/cell");
  need(!plan.detectors.empty(), cells, "fix cardiac/activation", "fix cardiac/cell");
  for (const auto &style : plan.needing_cells) need(true, cells, style.c_str(), "fix cardiac/cell");
  need(plan.loaded(), cells, "fix cardiac/clump with load yes", "fix cardiac/cell");
  need(!plan.stimuli.empty(), cells, "fix cardiac/stimulus", "fix cardiac/cell");

  const std::vector<Cell> &own = tissue.store.cells;
  const std::int64_t count = tissue.team.count(static_cast<std::int64_t>(own.size()));
  const bool bonded =
      tissue.team.any(std::any_of(own.begin(), own.end(), [](auto &c) { return c.bonded; }));
  need(cells || motion, count > 0, cells ? "fix cardiac/cell" : "fix cardiac/clump",
       "cells: use create_cells, read_data or read_restart");
  need(count > 1 && (plan.contacts || plan.junctions), bonded,
       plan.contacts ? "pair style cardiac/contact" : "pair style cardiac/junction",
       "the create_contacts command");
}

void LAMMPS_NS::check_step(LAMMPS *lmp, Engine &engine)
{
  const Plan &plan = engine.plan;
  const std::vector<Limit> limits = step_limits(engine);
  if (limits.empty()) return;
  Words figures;
  for (const auto &limit : limits) figures.push_back(limit.part + " " + usable(limit.timestep));
  const std::string with_every = plan.every > 1 ? message(" with every ", plan.every) : "";
  if (lmp->comm->me == 0)
    utils::logmesg(lmp, "CARDIAC: largest stable timestep{}: {}\n", with_every,
                   joined(figures, ", "));

  const Limit &least = *std::min_element(limits.begin(), limits.end(),
                                         [](auto &a, auto &b) { return a.timestep < b.timestep; });
  if (plan.dt > least.timestep * (1.0 + 1e-9))
    throw Failure("timestep ", plan.dt, " is not stable for the ", least.part,
                  least.part == "mechanics" ? "" : with_every, ". The largest that would do is ",
                  usable(least.timestep));
  if (engine.electrics && plan.cell_step() > ACCURATE_CELL_STEP * (1.0 + 1e-9) &&
      lmp->comm->me == 0)
    lmp->error->warning(FLERR, "A cell step of {:.4g} ms is stable, but may be in error by over 1%",
                        plan.cell_step());
}

void LAMMPS_NS::recheck_step(Engine &engine, double time)
{
  if (!engine.contacts) return;
  const double bound = stable_step(engine);
  if (engine.plan.dt > bound)
    throw Failure("at time ", time, " the tissue has deformed so that timestep ", engine.plan.dt,
                  " is no longer stable for the mechanics. The largest that would do is ",
                  usable(MECHANICAL_MARGIN * bound));
  if (!engine.plan.loaded()) return;
  const double for_load = stable_load_step(engine) * engine.plan.ms / engine.plan.every;
  if (engine.plan.dt > 2.0 * for_load)    // the bound's own margin is used up
    throw Failure("at time ", time, " the tissue has stiffened so that timestep ", engine.plan.dt,
                  " is no longer stable for the load. The largest that would do is ",
                  usable(for_load));
}

void LAMMPS_NS::warn_of_slips(LAMMPS *lmp, Engine &engine, const Plan &before)
{
  const Plan &plan = engine.plan;
  const auto warn = [&](std::int64_t count, const char *text) {
    if (const auto total = engine.map.team.count(count); total > 0 && lmp->comm->me == 0)
      lmp->error->warning(FLERR, "CARDIAC: {} {}", total, text);
  };
  std::int64_t slack = 0, insulated = 0, loose = 0, deaf = 0, stranded = 0;
  engine.links.for_each([&](int /*row*/, int slot, const Link &link) {
    const auto &a = engine.traits[slot], &b = engine.traits[link.partner];
    if (engine.contacts && !(*plan.contacts)(a.type, b.type)) ++slack;
    if (engine.junctions && a.excitable && b.excitable && !(*plan.junctions)(a.type, b.type))
      ++insulated;
  });
  engine.map.for_each_cell([&](int /*slot*/, const Cell &cell) { loose += cell.bonded ? 0 : 1; });
  for (const auto &hold : plan.holds)
    if (hold.follows != decltype(hold.follows){})
      engine.map.for_each_cell([&](int /*slot*/, const Cell &cell) {
        if ((cell.groups & hold.group) && !plan.motion_of(cell)) ++stranded;
      });
  for (const auto &stimulus : plan.stimuli) {
    const auto reached = [&](auto &cell) {
      return cell.excitable && (cell.groups & stimulus.group);
    };
    if (!engine.map.team.any(std::any_of(engine.traits.begin(), engine.traits.end(), reached)))
      ++deaf;
  }
  warn(slack, "pairs of bonded cells have types with no pair_coeff for cardiac/contact");
  warn(insulated, "pairs of bonded cells have types with no pair_coeff for cardiac/junction");
  warn(engine.map.team.any(engine.links.row_count() > 0) ? loose : 0,
       "cells have not been through create_contacts");
  warn(lmp->comm->me == 0 ? deaf : 0, "cardiac/stimulus fix(es) reach no cell that has a model");
  warn(stranded, "cells cannot follow their cardiac/hold, as no cardiac/clump moves them");
  warn(engine.bodies ? engine.bodies->jolted : 0,
       "bonded cells jump to the length of their sarcomeres, which jolts the tissue");

  const bigint step = lmp->update->ntimestep;
  const bool changed =
      !before.electrics.empty() && (before.dt != plan.dt || before.every != plan.every);
  if (changed && (step % before.every != 0 || step % plan.every != 0) && lmp->comm->me == 0)
    lmp->error->warning(FLERR,
                        "CARDIAC: the cell step changes at step {}, which is not a multiple of "
                        "every, so the cell models gain or lose part of a step",
                        step);
}

std::string LAMMPS_NS::escaped_cell(LAMMPS *lmp, CardiacTissue &tissue)
{
  const Atom &atom = *lmp->atom;
  tissue.owner.atoms_to_host();
  double cell = HUGE_VAL;
  for (int i = 0; i < atom.nlocal; ++i)
    if (tissue.discs[i].index >= 0 && !CardiacHost::admits(*lmp, atom.x[i]))
      cell = min(cell, static_cast<double>(atom.molecule[i]));
  cell = tissue.team.least(cell);
  if (cell == HUGE_VAL) return "";
  return message("cell ", static_cast<CellId>(cell), " is outside the box at time ", tissue.time(),
                 ". Enlarge the box, or use boundary s or m");
}
