// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The engine moves cells, but stock LAMMPS sees discs. This writes the discs' motion.

#ifndef LMP_CARDIAC_DISCS_H
#define LMP_CARDIAC_DISCS_H

#include "bridge/records.h"
#include "engine/engine.h"

namespace LAMMPS_NS {

// Every function is collective.
class CardiacDiscs : protected Pointers {
 public:
  // Consecutive atoms that are consecutive discs of one cell; or an atom in no cell, with slot -1.
  struct Run {
    int atom, count, slot, disc;
  };
  // Whole cells, and other atoms.
  struct Selection {
    std::vector<Run> runs;
    std::vector<bool> slots;    // ghosts too
    int groups = 0;

    bool has(const Run &run, const int *mask) const
    {
      return groups && (run.slot < 0 ? (mask[run.atom] & groups) != 0 : slots[run.slot]);
    }
  };

  // Throws a Cardiac::Failure if discs have gone missing.
  CardiacDiscs(LAMMPS *lmp, const CardiacRecords &records, Cardiac::Engine &engine);

  const std::vector<Run> &runs() const { return all; }
  // The cells that have a disc in one of some groups.
  Selection select(int groups) const;

  // Forces are worked out between the drift and the kick, from the velocities of the drift.
  enum Moment { MID_STEP, END_OF_STEP };
  void place(const std::vector<Run> &some, Cardiac::Aspects what, Moment moment);

  // Gives each disc its part of its cell's mass.
  void share_out_masses();

  // The atom ID of each disc of each slot, as [slot][disc].
  std::vector<double> atom_ids() const;
  int most_discs() const { return widest; }

 private:
  void hide_velocities();
  template <int D> void place_positions(const std::vector<Run> &some, const Cardiac::Reading &pose);
  template <int D>
  void place_velocities(const std::vector<Run> &some, const Cardiac::Reading &pose,
                        const Cardiac::Reading &velocity);

  TissueOwner &owner;
  Cardiac::Engine &engine;
  std::vector<Run> all;
  int widest = 1;
};

}    // namespace LAMMPS_NS

#endif
