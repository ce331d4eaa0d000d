// What the CARDIAC fixes share.

#ifndef LMP_CARDIAC_FIX_H
#define LMP_CARDIAC_FIX_H

#include "cardiac_input.h"
#include "cardiac_tissue.h"
#include "fix.h"

namespace LAMMPS_NS {

class CardiacFix : public Fix, public PlanContributor {
 public:
  CardiacFix(LAMMPS *lmp, int narg, char **arg) :
      Fix(lmp, narg, arg), who(fmt::format("Fix {} ({})", style, id))
  {
    tissue = &CardiacTissue::of(lmp, who);
    CardiacTissue::outdate_plan(lmp);
  }
  ~CardiacFix() override { CardiacTissue::outdate_plan(lmp); }

  int setmask() override { return 0; }
  // `replicate` replaces the atom style, and the tissue with it.
  void init() override { tissue = &CardiacTissue::of(lmp, who); }

 protected:
  CardiacArgs arguments(int narg, char **arg) const { return {lmp, who, narg, arg, 3}; }

  // Collective: a fix that acts on no cell is more often a slip than a wish.
  void warn_if_no_cells() const;

  const std::string who;
  CardiacTissue *tissue = nullptr;
};

}    // namespace LAMMPS_NS

#endif
