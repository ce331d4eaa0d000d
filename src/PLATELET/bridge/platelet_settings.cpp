// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/platelet_settings.h"

#include "atom.h"
#include "common/lammps_access.h"
#include "domain.h"
#include "fix.h"
#include "force.h"
#include "modify.h"
#include "neighbor.h"
#include "output.h"
#include "pair.h"
#include "update.h"

#include <algorithm>
#include <cmath>
#include <utility>

using namespace LAMMPS_NS;
using namespace FixConst;

// LAMMPS would size its bins by a platelet, and a vessel holds billions of those.
void PlateletSettings::fit_lengths(double um)
{
  LammpsAccess::replace_default_skin(*lmp, "PLATELET", 10.0 * um);
  LammpsAccess::avoid_zero_cutoff(*lmp, um);

  const double count = std::max(1.0, static_cast<double>(atom->natoms));
  const double area = domain->xprd * domain->yprd;
  const double spacing = domain->dimension == 2 ? std::sqrt(area / count)
                                                : std::max(std::sqrt(area / count),
                                                           std::cbrt(area * domain->zprd / count));
  if (atom->userbinsize == our_sort_bin) atom->userbinsize = our_sort_bin = 4.0 * spacing;
  if (force->pair && (!neighbor->binsizeflag || neighbor->binsize_user == our_neighbor_bin)) {
    // LAMMPS refuses a bin of over 100 times any side of the box, even the flat one of 2D.
    const double largest = 50.0 * std::min({domain->xprd, domain->yprd, domain->zprd});
    neighbor->binsizeflag = 1;
    neighbor->binsize_user = our_neighbor_bin =
        std::max(std::min(spacing, largest), 0.5 * (force->pair->cutforce + neighbor->skin));
  }
}

void PlateletSettings::find_styles()
{
  constexpr int ACTING =
      INITIAL_INTEGRATE | POST_INTEGRATE | PRE_FORCE | PRE_REVERSE | POST_FORCE | FINAL_INTEGRATE;
  pushed = force->pair != nullptr;
  neighbors = pushed || neighbor->nlist > 0;
  always_read = pushed && std::string(force->pair_style) != "platelet/contact";
  reading_intervals.clear();
  for (int i = 0; i < modify->nfix; ++i) {
    const Fix *fix = modify->fix[i];
    if (utils::strmatch(fix->style, "^platelet/flow") ||
        utils::strmatch(fix->style, "^enforce2d") || utils::strmatch(fix->style, "^OMP"))
      continue;
    if (fix->time_integrate) neighbors = true;
    if (modify->fmask[i] & ACTING) pushed = always_read = true;
    if (modify->fmask[i] & END_OF_STEP) reading_intervals.push_back(fix->nevery);
  }
}

bool PlateletSettings::platelets_read() const
{
  const bigint step = update->ntimestep;
  return step == output->next || step == update->laststep ||
         std::any_of(reading_intervals.begin(), reading_intervals.end(),
                     [&](int interval) { return interval <= 0 || step % interval == 0; });
}

// Every rank has the whole flow, so a platelet may stray from its rank's subdomain.
void PlateletSettings::economise()
{
  if (neighbors) return;
  if (!std::exchange(neighbor->build_once, 1)) spared_checks = true;
  if (!pushed && !std::exchange(LammpsAccess::external_force_clear(*lmp), 1))
    spared_clearing = true;
}

void PlateletSettings::clear_forces()
{
  if (std::exchange(spared_clearing, false) && update) LammpsAccess::external_force_clear(*lmp) = 0;
}

// When LAMMPS shuts down, `update` and `neighbor` have gone before the fixes.
void PlateletSettings::restore()
{
  clear_forces();
  if (std::exchange(spared_checks, false) && neighbor) neighbor->build_once = 0;
}
