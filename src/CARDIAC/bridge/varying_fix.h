// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A fix with values that may follow equal-style variables.

#ifndef LMP_CARDIAC_VARYING_FIX_H
#define LMP_CARDIAC_VARYING_FIX_H

#include "bridge/fix_base.h"

namespace LAMMPS_NS {

class CardiacVaryingFix : public CardiacFix {
 public:
  using CardiacFix::CardiacFix;

  void contribute(Cardiac::Plan &plan) final;
  Cardiac::Words variables_in_steps() const final;
  void end_set_up(bool accepted) final;
  void begin_step() final;

 protected:
  // The next argument is a number or v_name.
  void read_value(CardiacArgs &args, const std::string &what);

  double last_value() const { return values.back(); }
  virtual void add_to(Cardiac::Plan &plan) = 0;
  // May throw a Cardiac::Failure for what the variables have given.
  virtual void check_values(const std::vector<double> & /*now*/) const {}
  // In the order of reading: before add_to(), and for the end of each step.
  virtual void take_values(const std::vector<double> &now) = 0;

 private:
  void evaluate_values();

  std::vector<double> values;
  Cardiac::Words variables;    // empty for a number
};

}    // namespace LAMMPS_NS

#endif
