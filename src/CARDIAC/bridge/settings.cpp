// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/settings.h"

#include "atom.h"
#include "comm.h"
#include "common/arguments.h"
#include "common/lammps_access.h"
#include "common/stock_styles.h"
#include "fix.h"
#include "force.h"
#include "modify.h"
#include "neighbor.h"
#include "pair.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace FixConst;

namespace {

// Stock fixes, by the start of their names, that set positions, velocities or radii, which fix
// cardiac/clump would overwrite.
const Cardiac::Words RIVALS = {"adapt",    "deform",      "ehex",        "heat",
                               "momentum", "press/",      "recenter",    "shake",
                               "temp/",    "wall/piston", "wall/reflect"};

constexpr int DEFAULT_SORT_INTERVAL = 1000;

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
  reassess();
  stock_neighbors = neighbor->nrequest > 0 || needs.moves_or_pairs;
  if (!modify->get_fix_by_style("^cardiac/clump").empty()) refuse_rivals(tissue);
  if (!needs.contributors.empty() && !modify->get_fix_by_style("^dt/reset").empty())
    error->all(FLERR, Error::NOLASTLINE,
               "Fix dt/reset cannot be used with CARDIAC styles, which need a fixed step");
  fit_neighbors();
}

void CardiacSettings::reassess()
{
  needs.find();
  fit_force_clearing(needs.use.local);
}

// When LAMMPS shuts down, `update` and `neighbor` have gone before the fixes.
CardiacSettings::~CardiacSettings()
{
  if (!update || !neighbor) return;
  fit_force_clearing(false);
  build_once.set(neighbor->build_once, false, 0);
  distance_check.set(neighbor->dist_check, false, 0);
}

void CardiacSettings::refuse_rivals(CardiacTissue &tissue) const
{
  tissue.owner.atoms_to_host();
  for (const Fix *fix : needs.stock_fixes) {
    if (!fix->time_integrate && !fix->box_change && !StockStyles::among(RIVALS, fix->style))
      continue;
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
      !needs.contributors.empty())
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
void CardiacSettings::fit_force_clearing(bool we_clear_forces)
{
  const int omp = modify->find_fix("package_omp");
  if (omp >= 0)
    omp_mask.set(modify->fmask[omp], we_clear_forces, modify->fmask[omp] & ~PRE_FORCE);
  else
    external_clear.set(LammpsAccess::external_force_clear(*lmp), we_clear_forces, 1);
}

bool CardiacSettings::may_migrate() const
{
  return stock_neighbors || needs.migration_due();
}
