// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A fix or pair style that has a part in the plan.

#ifndef LMP_CARDIAC_PLAN_CONTRIBUTOR_H
#define LMP_CARDIAC_PLAN_CONTRIBUTOR_H

#include "bridge/forward.h"

namespace LAMMPS_NS {

// A fix that keeps pointers into the atom style, which `replicate` replaces.
class TissueUser {
 public:
  virtual ~TissueUser() noexcept(false) = default;
  virtual void find_tissue() = 0;
};

// All calls are collective.
class PlanContributor {
 public:
  virtual ~PlanContributor() noexcept(false) = default;

  // In the set-up of each run. May throw a Cardiac::Failure.
  virtual void contribute(Cardiac::Plan &plan) = 0;
  // After that, once the plan has been accepted or refused.
  virtual void end_set_up(bool /*accepted*/) {}
  // Before anything else of ours in a time step, when the clock already shows its end.
  virtual void begin_step() {}
  // Those that it evaluates then. The discs are kept up to date for them.
  virtual Cardiac::Words variables_in_steps() const { return {}; }
  // When something is about to read the style's per-atom values.
  virtual void show_on_discs() {}

  bool threaded = false;    // the styles share one engine, so any of them threads it all
};

}    // namespace LAMMPS_NS

#endif
