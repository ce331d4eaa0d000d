// Fits LAMMPS's settings to a tissue, and finds out what the deck's stock styles need.

#ifndef LMP_CARDIAC_SETTINGS_H
#define LMP_CARDIAC_SETTINGS_H

#include "cardiac_tissue.h"

namespace LAMMPS_NS {

class Fix;

class CardiacSettings : protected Pointers {
 public:
  explicit CardiacSettings(LAMMPS *lmp) : Pointers(lmp) {}

  // At the start of each run, once the pair style and all other fixes have been initialised.
  void apply(CardiacTissue &tissue);

  // Whether a stock style or an output looks at the discs in the current step.
  bool discs_read() const;
  // Whether atoms may migrate in the current step.
  bool may_migrate() const;

  std::vector<PlanContributor *> contributors;
  bool we_clear_forces = false;

 private:
  // A setting of LAMMPS that we override for some decks, and give back for others.
  class Override {
   public:
    void set(int &setting, bool active, int value);

   private:
    std::optional<int> original;
    int ours = 0;
  };

  void find_styles(DiscUse &use);
  void classify(Fix *fix, int mask, DiscUse &use);
  void refuse_rivals(CardiacTissue &tissue) const;
  void fit_neighbors();
  void fit_force_clearing(const DiscUse &use);

  std::vector<Fix *> stock_fixes, migrating_fixes;
  std::vector<int> reading_intervals;
  bool stock_neighbors = false, logged = false;
  Override build_once, distance_check, external_clear, omp_mask;
};

}    // namespace LAMMPS_NS

#endif
