// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The phases of a time step, as LAMMPS's hooks reach them. Several styles may ask for a phase: a
// repeated call does nothing.

#ifndef LMP_CARDIAC_STEPPER_H
#define LMP_CARDIAC_STEPPER_H

#include "bridge/tissue.h"

namespace LAMMPS_NS {

// Every function is collective.
class CardiacStepper : protected Pointers {
 public:
  CardiacStepper(LAMMPS *lmp, CardiacTissue &tissue) : Pointers(lmp), tissue(tissue) {}

  // At the end of a run's set-up, and of the run.
  void start(const DiscUse &new_use);
  void pause();

  void begin_step();
  void advance_cells();
  void drift();
  // What something will read of all discs in this step. Between drift() and begin_forces().
  void expect_reading(Cardiac::Aspects what) { read = what; }
  // Around the pair styles.
  void begin_forces();
  void end_forces();
  void kick();

 private:
  void resume();
  void refuse_newcomers(std::vector<Cardiac::Cell> &cells) const;

  CardiacTissue &tissue;
  DiscUse use;
  Cardiac::Aspects read = 0;
  std::optional<bigint> paused_at_build;
  bigint begun = -1, drifted = -1;    // steps
};

}    // namespace LAMMPS_NS

#endif
