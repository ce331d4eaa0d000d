// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What the CARDIAC pair styles share. They act on bonds, so they need no cutoff or neighbour list.

#ifndef LMP_CARDIAC_PAIR_BASE_H
#define LMP_CARDIAC_PAIR_BASE_H

#include "bridge/plan_contributor.h"
#include "common/typed_pair.h"

namespace LAMMPS_NS {

class CardiacPair : public CardiacTypedPair, public PlanContributor {
 public:
  using CardiacTypedPair::CardiacTypedPair;
  ~CardiacPair() override;

  void coeff(int narg, char **arg) override;
  void init_style() override;
  void begin_step() override;

 protected:
  // For contribute(): what hybrid/scaled multiplies this style by; 0 after `pair_modify compute
  // no`.
  double take_factor();
  // For compute(): an error if that has changed since.
  double factor() const;

  CardiacTissue *tissue = nullptr;

 private:
  double evaluate_factor() const;
  bool switched_on() const;

  std::string factor_variable;
  double planned_factor = 1.0;
  bool planned_on = true;
};

}    // namespace LAMMPS_NS

#endif
