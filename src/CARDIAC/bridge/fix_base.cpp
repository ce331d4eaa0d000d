// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/fix_base.h"

#include "bridge/tissue.h"
#include "comm.h"
#include "common/arguments.h"
#include "common/deck_variables.h"
#include "common/lammps_access.h"
#include "group.h"

using namespace LAMMPS_NS;

CardiacFix::CardiacFix(LAMMPS *lmp, int narg, char **arg) :
    Fix(lmp, narg, arg), who(fmt::format("Fix {} ({})", style, id))
{
  find_tissue();
  CardiacTissue::outdate_plan(lmp);
  LammpsAccess::touches_no_atoms(*lmp, *this);    // the tissue asks for them when it needs them
}

CardiacFix::~CardiacFix()
{
  CardiacTissue::outdate_plan(lmp);
}

// `replicate` replaces the atom style, and the tissue with it.
void CardiacFix::init()
{
  find_tissue();
}

void CardiacFix::find_tissue()
{
  tissue = &CardiacTissue::of(lmp, who);
  stepper = &tissue->owner.stepper();
}

CardiacArgs CardiacFix::arguments(int narg, char **arg) const
{
  return {lmp, who, narg, arg, 3};
}

void CardiacFix::warn_if_no_cells() const
{
  const auto &cells = tissue->cells();
  const bool here =
      std::any_of(cells.begin(), cells.end(), [&](auto &cell) { return cell.groups & groupbit; });
  if (!tissue->ranks.any(here) && comm->me == 0)
    error->warning(FLERR, "{} acts on nothing: no cell has its centre disc in group {}", who,
                   group->names[igroup]);
}

std::vector<double> CardiacFix::evaluate(const std::string &variable) const
{
  try {
    return variable_by_atom(lmp, variable);
  } catch (const Cardiac::Failure &failure) {
    throw Cardiac::Failure(who, ": ", failure.what());
  }
}

std::vector<int> CardiacFix::keep_data(Cardiac::Plan &plan, Cardiac::FixKey key,
                                       const std::vector<double> &blank, int group_bit)
{
  const bool first_run = kept_before.insert(key).second;
  plan.fix_keys.push_back(key);
  std::vector<Cardiac::Cell> &cells = tissue->edit().store.cells;
  std::vector<int> fresh;
  tissue->ranks.together([&] {
    for (int n = 0; n < static_cast<int>(cells.size()); ++n) {
      Cardiac::Cell &cell = cells[n];
      const bool kept = cell.fix_data.find(key, blank.size()) && (!first_run || cell.restored);
      if (kept || !(cell.groups & (group_bit ? group_bit : groupbit))) continue;
      cell.fix_data.add(key, blank);
      fresh.push_back(n);
    }
  });
  return fresh;
}
