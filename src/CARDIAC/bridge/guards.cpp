// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/guards.h"

#include "atom.h"
#include "comm.h"
#include "common/lammps_access.h"
#include "engine/mechanics/bodies.h"
#include "error.h"
#include "tissue/junction_data.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// In ms. Beyond it, Euler's error in conduction velocity passes 1%.
constexpr double ACCURATE_CELL_STEP = 0.02;

// Four digits, rounded down, so that the figure in a message can be pasted into the deck.
std::string usable(double limit)
{
  const double last_digit = std::pow(10.0, std::floor(std::log10(limit)) - 3.0);
  return fmt::format("{:.4g}", std::floor(limit / last_digit * (1.0 + 1e-12)) * last_digit);
}

// Those of one name act together, as springs do: the squares of their rates add up.
template <class Some> std::vector<StepLimit> limits_of(const std::vector<Some *> &parts)
{
  std::vector<StepLimit> limits;
  for (Part *part : parts)
    for (const StepLimit &limit : part->step_limits()) {
      if (limit.utmost == HUGE_VAL) continue;
      const auto same = std::find_if(limits.begin(), limits.end(),
                                     [&](auto &other) { return other.name == limit.name; });
      if (same == limits.end())
        limits.push_back(limit);
      else
        *same = {limit.name, 1.0 / std::hypot(1.0 / same->safe, 1.0 / limit.safe),
                 1.0 / std::hypot(1.0 / same->utmost, 1.0 / limit.utmost),
                 same->advisory || limit.advisory};
    }
  return limits;
}

// Each cavity needs its pressure from exactly one place.
void check_chambers(const Plan &plan)
{
  Words named;
  for (const Plan::Circulation &loop : plan.circulations)
    for (const std::string &id : loop.cavities) {
      const auto is_it = [&](const Plan::Cavity &cavity) {
        return cavity.id == id && cavity.capped;
      };
      if (!id.empty() && std::none_of(plan.cavities.begin(), plan.cavities.end(), is_it))
        throw Failure("fix cardiac/circulation names ", id,
                      ", which is no cardiac/cavity fix with caps");
      named.push_back(id);
    }
  for (const Plan::Cavity &cavity : plan.cavities) {
    const auto sources =
        std::count(named.begin(), named.end(), cavity.id) + (cavity.has_pressure ? 1 : 0);
    if (sources != 1)
      throw Failure(
          "fix cardiac/cavity (", cavity.id,
          ") needs either the keyword pressure or one chamber of a cardiac/circulation, and has ",
          sources == 0 ? "neither" : "more");
  }
}

// A run that goes on at the step it had has used its margin already.
std::vector<StepLimit> limits_at_start(Engine &engine)
{
  std::vector<Part *> parts = engine.all<Part>();
  std::stable_partition(parts.begin(), parts.end(),
                        [](Part *part) { return !dynamic_cast<CellModels *>(part); });
  std::vector<StepLimit> limits = limits_of(parts);
  double moved_at = HUGE_VAL;
  engine.map.for_each_cell(
      [&](int /*slot*/, const Cell &cell) { moved_at = min(moved_at, cell.moved_at); });
  moved_at = engine.map.ranks.least(moved_at);
  for (StepLimit &limit : limits)
    if (!limit.advisory) limit.safe = max(limit.safe, min(moved_at, limit.utmost));
  return limits;
}

void log_long_steps(LAMMPS *lmp, const Plan &plan)
{
  for (const ModelCells &part : plan.electrics) {
    if (part.longest_step == 0.0) continue;
    const int stride = plan.stride_of(part);
    if (stride > 1)
      utils::logmesg(lmp, "CARDIAC: calm cells of entry {} take {} cell steps at once, {:.4g} ms\n",
                     part.membrane->name, stride, stride * plan.cell_step());
    else
      lmp->error->warning(FLERR, "CARDIAC: entry {} takes no long steps, as {}",
                          part.membrane->name,
                          plan.material && part.membrane->model.contracts
                              ? "the material sets its length in every cell step"
                              : "two cell steps are already too long for it");
  }
}

}    // namespace

void LAMMPS_NS::check_companions(const Plan &plan, CardiacTissue &tissue)
{
  const auto need = [](bool present, bool companion, const char *who, const char *whom) {
    if (present && !companion) throw Failure(who, " requires ", whom);
  };
  const bool cells = !plan.electrics.empty(), motion = !plan.motions.empty();
  for (const Plan::Listing &part : plan.parts) {
    need(part.role == Part::FORCE, motion, part.style.c_str(), "fix cardiac/clump");
    need(part.role > Part::FORCE, cells, part.style.c_str(), "fix cardiac/cell");
  }
  need(!plan.couplings.empty(), plan.junctions.has_value(), "fix cardiac/coupling",
       "pair style cardiac/junction");
  need(!plan.holds.empty(), motion, "fix cardiac/hold", "fix cardiac/clump");
  for (const auto &style : plan.needing_cells) need(true, cells, style.c_str(), "fix cardiac/cell");
  for (const auto &style : plan.needing_material)
    need(true, plan.material.has_value(), style.c_str(), "pair style cardiac/material");
  if (plan.material && plan.contacts)
    throw Failure(
        "pair style cardiac/material takes the place of cardiac/contact; use one of them");
  for (const Plan::Motion &moving : plan.motions)
    need(moving.scales_inertia(), !plan.material, "fix cardiac/clump with the keyword inertia",
         "contacts, not a material");
  check_chambers(plan);
  need(plan.loaded(), cells, "fix cardiac/clump with load yes", "fix cardiac/cell");

  const std::vector<Cell> &own = tissue.cells();
  const std::int64_t count = tissue.ranks.count(static_cast<std::int64_t>(own.size()));
  const bool bonded =
      tissue.ranks.any(std::any_of(own.begin(), own.end(), [](auto &c) { return c.bonded; }));
  need(cells || motion, count > 0, cells ? "fix cardiac/cell" : "fix cardiac/clump",
       "cells: use create_cells, read_data or read_restart");
  need(plan.material.has_value(), count > 0 && bonded, "pair style cardiac/material",
       "the create_contacts command");
  need(count > 1 && (plan.contacts || plan.junctions), bonded,
       plan.contacts ? "pair style cardiac/contact" : "pair style cardiac/junction",
       "the create_contacts command");
}

void LAMMPS_NS::check_step(LAMMPS *lmp, Engine &engine, bool advise)
{
  const Plan &plan = engine.plan;
  const std::vector<StepLimit> limits = limits_at_start(engine);
  if (limits.empty()) return;
  Words figures;
  for (const auto &limit : limits) figures.push_back(limit.name + " " + usable(limit.safe));
  const std::string with_every = plan.every > 1 ? message(" with every ", plan.every) : "";
  advise = advise && lmp->comm->me == 0;
  if (advise)
    utils::logmesg(lmp, "CARDIAC: largest stable timestep{}: {}\n", with_every,
                   joined(figures, ", "));

  const StepLimit &least = *std::min_element(limits.begin(), limits.end(),
                                             [](auto &a, auto &b) { return a.safe < b.safe; });
  const auto exceeded = [&](const StepLimit &limit) {
    return plan.dt > (limit.advisory ? limit.utmost : limit.safe) * (1.0 + 1e-9);
  };
  const StepLimit &named = exceeded(least) || std::none_of(limits.begin(), limits.end(), exceeded)
                               ? least
                               : *std::find_if(limits.begin(), limits.end(), exceeded);
  if (exceeded(named))
    throw Failure("timestep ", plan.dt, " is not stable for the ", named.name,
                  named.name == "mechanics" ? "" : with_every, ". The largest that would do is ",
                  usable(least.safe));
  if (advise && plan.dt > least.safe * (1.0 + 1e-9))
    utils::logmesg(lmp,
                   "CARDIAC: that allows for stretch and activation; as the tissue is now, up to "
                   "{} is stable\n",
                   usable(least.utmost));
  if (advise) log_long_steps(lmp, plan);
  if (!plan.electrics.empty() && plan.cell_step() > ACCURATE_CELL_STEP * (1.0 + 1e-9) && advise)
    lmp->error->warning(FLERR, "A cell step of {:.4g} ms is stable, but may be in error by over 1%",
                        plan.cell_step());
}

void LAMMPS_NS::recheck_step(Engine &engine, double time)
{
  for (const StepLimit &limit : limits_of(engine.all<Cardiac::Force>()))
    if (engine.plan.dt > limit.utmost)
      throw Failure("at time ", time, " the tissue has ",
                    limit.name == "load" ? "stiffened" : "deformed", " so that timestep ",
                    engine.plan.dt, " is no longer stable for the ", limit.name,
                    ". The largest that would do is ", usable(limit.safe));
}

void LAMMPS_NS::warn_of_likely_mistakes(LAMMPS *lmp, Engine &engine)
{
  const Plan &plan = engine.plan;
  const auto warn = [&](std::int64_t count, const char *text) {
    if (const auto total = engine.map.ranks.count(count); total > 0 && lmp->comm->me == 0)
      lmp->error->warning(FLERR, "CARDIAC: {} {}", total, text);
  };
  std::int64_t slack = 0, insulated = 0, loose = 0, deaf = 0, stranded = 0;
  engine.links.for_each([&](int /*row*/, int slot, const Link &link) {
    const auto &a = engine.traits[slot], &b = engine.traits[link.partner];
    if (plan.contacts && !(*plan.contacts)(a.type, b.type)) ++slack;
    if (plan.junctions && a.excitable && b.excitable && !(*plan.junctions)(a.type, b.type) &&
        !JunctionData::of(*engine.map.cell(slot), engine.links.bond(slot, link))
             .has_own_conductance())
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
    if (!engine.map.ranks.any(std::any_of(engine.traits.begin(), engine.traits.end(), reached)))
      ++deaf;
  }
  warn(slack, "pairs of bonded cells have types with no pair_coeff for cardiac/contact");
  warn(insulated, "pairs of bonded cells have types with no pair_coeff for cardiac/junction");
  warn(engine.map.ranks.any(engine.links.row_count() > 0) ? loose : 0,
       "cells have not been through create_contacts");
  warn(lmp->comm->me == 0 ? deaf : 0, "cardiac/stimulus fix(es) reach no cell that has a model");
  warn(stranded, "cells cannot follow their cardiac/hold, as no cardiac/clump moves them");
  const auto *bodies = engine.find<Bodies>();
  warn(bodies ? bodies->jolted : 0,
       "bonded cells jump to the length of their sarcomeres, which jolts the tissue");
}

void LAMMPS_NS::warn_of_broken_cell_step(LAMMPS *lmp, const Plan &before, bigint last_step,
                                         const Plan &plan)
{
  const bigint step = lmp->update->ntimestep;
  const bool broken = before.dt != plan.dt || before.every != plan.every
                          ? last_step % before.every != 0 || step % plan.every != 0
                          : (step - last_step) % plan.every != 0;
  if (broken && !before.electrics.empty() && lmp->comm->me == 0)
    lmp->error->warning(
        FLERR,
        "CARDIAC: the cell step or the clock changes at step {}, which is not a multiple of "
        "every, so the cell models gain or lose part of a step",
        step);
}

std::string LAMMPS_NS::escaped_cell(LAMMPS *lmp, CardiacTissue &tissue)
{
  const Atom &atom = *lmp->atom;
  tissue.owner.atoms_to_host();
  const auto &discs = tissue.records(0).discs;
  double cell = HUGE_VAL;
  for (int i = 0; i < atom.nlocal; ++i)
    if (discs[i].index >= 0 && !LammpsAccess::admits(*lmp, atom.x[i]))
      cell = min(cell, static_cast<double>(atom.molecule[i]));
  cell = tissue.ranks.least(cell);
  if (cell == HUGE_VAL) return "";
  return message("cell ", static_cast<CellId>(cell), " is outside the box at time ",
                 tissue.now().time, ". Enlarge the box, or use boundary s or m");
}
