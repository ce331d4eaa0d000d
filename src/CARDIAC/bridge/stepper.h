// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The phases of a time step, as LAMMPS's hooks reach them. Several styles may ask for a phase: a
// repeated call does nothing.

#ifndef LMP_CARDIAC_STEPPER_H
#define LMP_CARDIAC_STEPPER_H

#include "bridge/settings.h"

namespace LAMMPS_NS {

// Every function is collective.
class CardiacStepper : protected Pointers {
 public:
  CardiacStepper(LAMMPS *lmp, CardiacTissue &tissue) : Pointers(lmp), tissue(tissue) {}

  // At the end of a run's set-up, and of the run.
  void start(CardiacSettings &of_run);
  void pause();

  void begin_step();
  void advance_cells();
  void drift();
  // Around the pair styles.
  void begin_forces();
  void end_forces();
  void kick();

  // Whether this step follows changes that LAMMPS's lists of atoms have not seen.
  bool resumed_anew() const;
  // Where the last run ended, if the next has yet to take a step.
  std::optional<Cardiac::Instant> paused_at() const;

 private:
  struct Pause {
    bigint builds;
    Cardiac::Instant at;
    std::size_t checksum;
  };

  void begin_run();
  bool resume();
  void refuse_newcomers(std::vector<Cardiac::Cell> &cells) const;
  void take_over_stock_forces(std::size_t checksum_at_pause);
  void place_pushed();
  void repeat_stock_forces();

  CardiacTissue &tissue;
  CardiacSettings *settings = nullptr;    // whose end outdates the plan
  Cardiac::Aspects read = 0;              // of all discs, in this step
  std::optional<Pause> paused;
  bigint begun = -1, drifted = -1, resumed = -1;    // steps
};

}    // namespace LAMMPS_NS

#endif
