// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Fits LAMMPS's settings to a tissue, and finds out what the deck's stock styles need.

#ifndef LMP_CARDIAC_SETTINGS_H
#define LMP_CARDIAC_SETTINGS_H

#include "bridge/tissue.h"

namespace LAMMPS_NS {

class Fix;

class CardiacSettings : protected Pointers {
 public:
  explicit CardiacSettings(LAMMPS *lmp) : Pointers(lmp) {}

  // At the start of each run, once the pair style and all other fixes have been initialised.
  void apply(CardiacTissue &tissue);

  // What stock styles and outputs read of all discs in the current step.
  Cardiac::Aspects read_now() const;
  // Whether atoms may migrate in the current step.
  bool may_migrate() const;

  std::vector<PlanContributor *> contributors;
  DiscUse use;

 private:
  // A setting of LAMMPS that we override for some decks, and give back for others.
  class Override {
   public:
    void set(int &setting, bool active, int value);

   private:
    std::optional<int> original;
    int ours = 0;
  };

  void find_styles();
  void classify(Fix *fix, int mask);
  void refuse_rivals(CardiacTissue &tissue) const;
  void fit_neighbors();
  void fit_force_clearing();

  std::vector<Fix *> stock_fixes, migrating_fixes;
  std::vector<int> reading_intervals;
  Cardiac::Aspects read_always = 0;
  bool stock_neighbors = false, logged = false;
  Override build_once, distance_check, external_clear, omp_mask;
};

}    // namespace LAMMPS_NS

#endif
