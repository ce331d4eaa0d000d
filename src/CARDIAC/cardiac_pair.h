// What the CARDIAC pair styles share. They act on bonds, so they need no cutoff or neighbour list.

#ifndef LMP_CARDIAC_PAIR_H
#define LMP_CARDIAC_PAIR_H

#include "cardiac_tissue.h"
#include "cardiac_typed_pair.h"

namespace LAMMPS_NS {

template <class Coefficients>
class CardiacPair : public CardiacTypedPair<Coefficients>, public PlanContributor {
  using Base = CardiacTypedPair<Coefficients>;

 public:
  using Base::Base;
  ~CardiacPair() override { CardiacTissue::outdate_plan(this->lmp); }

  void coeff(int narg, char **arg) override
  {
    CardiacTissue::of(this->lmp, this->who);
    CardiacTissue::outdate_plan(this->lmp);
    Base::coeff(narg, arg);
  }

  void init_style() override
  {
    tissue = &CardiacTissue::of(this->lmp, this->who);
    Base::init_style();
  }

 protected:
  CardiacTissue *tissue = nullptr;
};

}    // namespace LAMMPS_NS

#endif
