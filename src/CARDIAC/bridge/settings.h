// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Fits LAMMPS's settings to a tissue.

#ifndef LMP_CARDIAC_SETTINGS_H
#define LMP_CARDIAC_SETTINGS_H

#include "bridge/stock_needs.h"
#include "bridge/tissue.h"

namespace LAMMPS_NS {

class CardiacSettings : protected Pointers {
 public:
  explicit CardiacSettings(LAMMPS *lmp) : Pointers(lmp), needs(lmp) {}
  ~CardiacSettings() override;

  // At the start of each run, once the pair style and all other fixes have been initialised.
  void apply(CardiacTissue &tissue);
  // For a run that skips its set-up: variables and the thermo line may have changed.
  void reassess();

  // Whether atoms may migrate in the current step.
  bool may_migrate() const;

  CardiacStockNeeds needs;

 private:
  // A setting of LAMMPS that we override for some decks, and give back for others.
  class Override {
   public:
    void set(int &setting, bool active, int value);

   private:
    std::optional<int> original;
    int ours = 0;
  };

  void refuse_rivals(CardiacTissue &tissue) const;
  void fit_neighbors();
  void fit_force_clearing(bool we_clear_forces);

  bool stock_neighbors = false, logged = false;
  Override build_once, distance_check, external_clear, omp_mask;
};

}    // namespace LAMMPS_NS

#endif
