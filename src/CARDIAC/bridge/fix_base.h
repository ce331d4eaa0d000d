// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What the CARDIAC fixes share.

#ifndef LMP_CARDIAC_FIX_BASE_H
#define LMP_CARDIAC_FIX_BASE_H

#include "bridge/plan_contributor.h"
#include "fix.h"

#include <set>

namespace LAMMPS_NS {

class CardiacFix : public Fix, public PlanContributor, public TissueUser {
 public:
  CardiacFix(LAMMPS *lmp, int narg, char **arg);
  ~CardiacFix() override;

  int setmask() override { return 0; }
  void init() override { find_tissue(); }
  void find_tissue() final;
  void end_set_up(bool accepted) override;

 protected:
  CardiacArgs arguments(int narg, char **arg) const;

  // The rest is collective, and for contribute().

  // A fix that acts on no cell is more often a mistake than a wish.
  void warn_if_no_cells() const;
  // An atom-style or equal-style variable, for each atom.
  std::vector<double> evaluate(const std::string &variable) const;
  // Keeps numbers in the FixData of each cell of a group, by default the fix's. They are `blank` in
  // a cell that has none and, in this fix's first run, in any that is not fresh from a file.
  struct Kept {
    std::vector<int> blank, restored;    // cells
  };
  Kept keep_data(Cardiac::Plan &plan, Cardiac::FixKey key, const std::vector<double> &blank,
                 int group_bit = 0);

  // Of `count` cells of this rank, which keep what a file had instead of the values of `what`.
  void warn_of_saved_values(std::int64_t count, const std::string &what) const;

  const std::string who;
  CardiacTissue *tissue = nullptr;
  CardiacStepper *stepper = nullptr;

 private:
  std::set<Cardiac::FixKey> kept_before;
  // What this set-up has added, until it is accepted.
  std::vector<std::pair<Cardiac::FixKey, std::vector<int>>> provisional;
};

}    // namespace LAMMPS_NS

#endif
