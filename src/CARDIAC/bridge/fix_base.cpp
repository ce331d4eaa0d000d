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

CardiacFix::Kept CardiacFix::keep_data(Cardiac::Plan &plan, Cardiac::FixKey key,
                                       const std::vector<double> &blank, int group_bit)
{
  const bool first_run = !kept_before.count(key);
  plan.fix_keys.push_back(key);
  std::vector<Cardiac::Cell> &cells = tissue->edit().store.cells;
  Kept kept;
  tissue->ranks.together([&] {
    for (int n = 0; n < static_cast<int>(cells.size()); ++n) {
      Cardiac::Cell &cell = cells[n];
      const bool has = cell.fix_data.find(key, blank.size()) != nullptr;
      if (!(cell.groups & (group_bit ? group_bit : groupbit)) || (has && !first_run)) continue;
      if (has && tissue->is_unclaimed(cell, key)) {
        kept.restored.push_back(n);
      } else {
        cell.fix_data.add(key, blank);
        kept.blank.push_back(n);
      }
    }
  });
  provisional.emplace_back(key, kept.blank);
  return kept;
}

void CardiacFix::end_set_up(bool accepted)
{
  for (const auto &[key, cells] : std::exchange(provisional, {})) {
    if (accepted)
      kept_before.insert(key);
    else
      for (const int n : cells) tissue->edit().store.cells[n].fix_data.drop(key);
  }
}

void CardiacFix::warn_of_saved_values(std::int64_t count, const std::string &what) const
{
  if (const auto total = tissue->ranks.count(count); total > 0 && comm->me == 0)
    error->warning(FLERR,
                   "{}: {} cells keep their saved values of {}, which now gives others. To take "
                   "those, define the fix again after run 0",
                   who, total, what);
}
