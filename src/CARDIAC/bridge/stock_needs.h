// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a deck's stock styles and outputs need of the discs, and when.

#ifndef LMP_CARDIAC_STOCK_NEEDS_H
#define LMP_CARDIAC_STOCK_NEEDS_H

#include "bridge/disc_use.h"
#include "bridge/plan_contributor.h"
#include "pointers.h"

namespace LAMMPS_NS {

class Fix;
struct DiscReading;

class CardiacStockNeeds : protected Pointers {
 public:
  explicit CardiacStockNeeds(LAMMPS *lmp) : Pointers(lmp) {}

  // Before the first step of each run.
  void find();
  // What is read of all discs in the current step, and in every step.
  Cardiac::Aspects read_now() const;
  Cardiac::Aspects read_always() const { return always; }
  // Whether a fix or a restart file makes atoms migrate in the current step.
  bool migration_due() const;

  DiscUse use;
  std::vector<PlanContributor *> contributors;
  std::vector<Fix *> stock_fixes;
  bool moves_or_pairs = false;    // a stock style moves atoms, or is a pair style

 private:
  void classify(const Fix *fix, int mask);
  DiscReading reading_of(const Fix *fix, bool takes_variables) const;
  void add_local(const Fix *fix, const std::string &style);
  void add_global(bool edits);

  std::vector<const Fix *> migrating_fixes;
  std::vector<int> reading_intervals;
  Cardiac::Aspects always = 0, for_thermo = 0;
};

}    // namespace LAMMPS_NS

#endif
