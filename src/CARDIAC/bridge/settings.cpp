// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/settings.h"

#include "atom.h"
#include "comm.h"
#include "common/arguments.h"
#include "common/lammps_access.h"
#include "fix.h"
#include "force.h"
#include "modify.h"
#include "neighbor.h"
#include "output.h"
#include "pair.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace FixConst;

namespace {

// Stock fixes, by the start of their style's name.
const Cardiac::Words IRRELEVANT = {"CARDIAC/", "OMP", "enforce2d"};
// These add to a disc's force without looking at it, so it need not hold the contact forces.
const Cardiac::Words ONLY_ADD = {"GROUP",   "NEIGH_HISTORY", "addforce", "addtorque", "drag",
                                 "gravity", "indent",        "spring",   "viscous",   "wall/"};
// These set positions, velocities or radii, which fix cardiac/clump would overwrite.
const Cardiac::Words RIVALS = {"adapt",    "deform",      "ehex",        "heat",
                               "momentum", "press/",      "recenter",    "shake",
                               "temp/",    "wall/piston", "wall/reflect"};

constexpr int DEFAULT_SORT_INTERVAL = 1000;

bool among(const Cardiac::Words &starts, const std::string &style)
{
  return std::any_of(starts.begin(), starts.end(),
                     [&](auto &start) { return style.rfind(start, 0) == 0; });
}

}    // namespace

void CardiacSettings::Override::set(int &setting, bool active, int value)
{
  if (original && setting == ours) setting = *original;    // else the user has changed it since
  original.reset();
  if (!active) return;
  original = setting;
  setting = ours = value;
}

void CardiacSettings::apply(CardiacTissue &tissue)
{
  // Give the OPENMP package its force clearing back before anything is judged.
  if (const int omp = modify->find_fix("package_omp"); omp >= 0)
    omp_mask.set(modify->fmask[omp], false, 0);
  find_styles();
  if (!modify->get_fix_by_style("^cardiac/clump").empty()) refuse_rivals(tissue);
  if (!contributors.empty() && !modify->get_fix_by_style("^dt/reset").empty())
    error->all(FLERR, Error::NOLASTLINE,
               "Fix dt/reset cannot be used with CARDIAC styles, which need a fixed step");
  fit_neighbors();
  fit_force_clearing();
}

void CardiacSettings::find_styles()
{
  use = {};
  read_always = 0;
  contributors.clear();
  stock_fixes.clear();
  migrating_fixes.clear();
  reading_intervals.clear();
  stock_neighbors = neighbor->nrequest > 0;
  for (Pair *pair : LammpsAccess::pair_styles(*lmp)) {
    if (auto *ours = dynamic_cast<PlanContributor *>(pair))
      contributors.push_back(ours);
    else
      use.pushed = stock_neighbors = true;
  }
  for (int i = 0; i < modify->nfix; ++i) {
    Fix *fix = modify->fix[i];
    if (fix->force_reneighbor) migrating_fixes.push_back(fix);
    if (auto *ours = dynamic_cast<PlanContributor *>(fix))
      contributors.push_back(ours);
    else if (!among(IRRELEVANT, fix->style))
      classify(fix, modify->fmask[i]);
  }
}

void CardiacSettings::classify(Fix *fix, int mask)
{
  stock_fixes.push_back(fix);
  if (fix->time_integrate) stock_neighbors = true;    // atoms move without us
  if (mask & END_OF_STEP) reading_intervals.push_back(fix->nevery);
  if (!(mask & (INITIAL_INTEGRATE | POST_INTEGRATE | PRE_FORCE | PRE_REVERSE | POST_FORCE |
                FINAL_INTEGRATE)) &&
      !among({"GROUP"}, fix->style))
    return;
  use.pushed = true;
  if (!among(ONLY_ADD, fix->style)) read_always = Cardiac::Aspect::ALL;
}

void CardiacSettings::refuse_rivals(CardiacTissue &tissue) const
{
  tissue.owner.atoms_to_host();
  for (const Fix *fix : stock_fixes) {
    if (!fix->time_integrate && !fix->box_change && !among(RIVALS, fix->style)) continue;
    if (fix->box_change == Fix::BOX_CHANGE_DOMAIN) continue;    // balancing
    bool on_cells = fix->box_change != 0;
    for (int i = 0; i < atom->nlocal && !on_cells; ++i)
      on_cells = (atom->mask[i] & fix->groupbit) && atom->molecule[i] > 0;
    if (tissue.ranks.any(on_cells))
      error->all(FLERR, Error::NOLASTLINE,
                 "Fix {} ({}) cannot be used with fix cardiac/clump, which alone moves cells. Act "
                 "on them with forces or with fix cardiac/hold",
                 fix->style, fix->id);
  }
}

// Cells find their partners by ID, so only stock styles need neighbour lists and ghost atoms.
void CardiacSettings::fit_neighbors()
{
  if (neighbor->nrequest > 0 && force->pair && force->pair->cutforce == 0.0 &&
      !contributors.empty())
    error->all(FLERR, Error::NOLASTLINE,
               "A fix or compute needs a neighbor list, but CARDIAC's pair styles have no cutoff. "
               "Overlay pair style zero, with the cutoff that it needs");
  build_once.set(neighbor->build_once, !stock_neighbors, 1);
  distance_check.set(neighbor->dist_check, !stock_neighbors, 0);
  if (atom->sortfreq == DEFAULT_SORT_INTERVAL) atom->sortfreq = 0;

  const std::string units = update->unit_style;
  if (units != "micro" && units != "si") return;
  const double um = CardiacUnits(lmp, "").um;
  LammpsAccess::avoid_zero_cutoff(*lmp, um);
  if (stock_neighbors || units == "si")
    LammpsAccess::replace_default_skin(*lmp, "CARDIAC", 4.0 * um);
  if (comm->me == 0 && !stock_neighbors && !std::exchange(logged, true))
    utils::logmesg(lmp, "CARDIAC: no stock style needs neighbors, so atoms are not sorted, and "
                        "migrate only when cells have moved far\n");
}

// Clearing nine discs' forces takes as long as a third of a cell step, and mostly nothing uses
// them.
void CardiacSettings::fit_force_clearing()
{
  use.for_forces = use.pushed ? Cardiac::Aspect::MOTION : 0;
  use.torques = true;
  if (use.pushed) read_always |= Cardiac::Aspect::MEASURES;
  const bool we_clear_forces = use.we_clear_forces = !use.pushed;
  const int omp = modify->find_fix("package_omp");
  if (omp >= 0)
    omp_mask.set(modify->fmask[omp], we_clear_forces, modify->fmask[omp] & ~PRE_FORCE);
  else
    external_clear.set(LammpsAccess::external_force_clear(*lmp), we_clear_forces, 1);
}

bool CardiacSettings::may_migrate() const
{
  return stock_neighbors || update->ntimestep == output->next_restart ||
         std::any_of(migrating_fixes.begin(), migrating_fixes.end(),
                     [&](const Fix *fix) { return fix->next_reneighbor == update->ntimestep; });
}

Cardiac::Aspects CardiacSettings::read_now() const
{
  const bigint step = update->ntimestep;
  const bool all = step == output->next || step == update->laststep ||
                   std::any_of(reading_intervals.begin(), reading_intervals.end(),
                               [&](int interval) { return interval <= 0 || step % interval == 0; });
  return all ? Cardiac::Aspect::ALL : read_always;
}
