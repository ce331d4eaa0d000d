// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The cells of a LAMMPS instance, in all three of their forms. Each is reached only through a
// function of this class that first brings it up to date; engine/freshness.h keeps the books.

#ifndef LMP_CARDIAC_TISSUE_H
#define LMP_CARDIAC_TISSUE_H

#include "bridge/disc_forces.h"
#include "bridge/plan_contributor.h"

#include <set>

namespace Cardiac {
class Anatomy;
}

namespace LAMMPS_NS {

class CardiacTissue : protected Pointers {
 public:
  CardiacTissue(LAMMPS *lmp, TissueOwner &owner);
  ~CardiacTissue() override;

  // An error in the name of `who` unless the atom style, units and box suit us.
  static CardiacTissue &of(LAMMPS *lmp, const std::string &who);
  // The same, for a command that also needs the simulation box.
  static CardiacTissue &in_box(LAMMPS *lmp, const std::string &who);
  // A style has changed, so the next run needs its set-up even if it says `pre no`.
  static void outdate_plan(LAMMPS *lmp);

  // The records, to read; and to change, which ends the engine. Neither is collective.
  const CardiacRecords &records(Cardiac::Aspects wanted = Cardiac::Aspect::ALL);
  CardiacRecords &edit();
  const std::vector<Cardiac::Cell> &cells(Cardiac::Aspects wanted = 0)
  {
    return records(wanted).store.cells;
  }

  // For the labels of so many atoms. The engine knows nothing of this, nor of the saved clock.
  void make_room(int atoms) { own_records.discs.resize(atoms); }
  void stamp_clock();
  // For a cell that a restart file has just brought.
  void take_as_restored(Cardiac::Cell &cell);

  const Cardiac::Plan &plan() const { return last_plan; }
  bool plan_is_outdated() const { return plan_outdated; }
  // The plan's styles; none once it is outdated.
  const std::vector<PlanContributor *> &styles() const { return contributors; }
  // How many engines there have been.
  bigint builds() const { return engines_built; }
  // Of this rank.
  std::size_t disc_checksum();
  Cardiac::Instant now() const;
  const Cardiac::Backend &backend();

  // The rest is collective, and throws a Cardiac::Failure on all ranks or none.

  // The records, to change, with what stock commands have done to the discs since the last run.
  CardiacRecords &survey();
  // Of that, only the deleted and the renumbered cells. Where discs are does not matter to it.
  void settle_partners();
  // The engine. Between runs it is built anew if anything else has changed.
  Cardiac::Engine &engine();
  // Brings the discs up to date.
  void show(Cardiac::Aspects wanted);
  // Of the current engine.
  CardiacDiscs &discs() { return *own_discs; }
  CardiacDiscForces &disc_forces() { return *own_forces; }

  // Lays the cells out for a new plan; or for the same one, as when atoms have migrated.
  void build(const Cardiac::Plan &plan, const DiscUse &use, std::vector<PlanContributor *> styles);
  void rebuild();
  // From the end of a run, stock commands may change the discs. Returns their checksum.
  std::size_t lend_discs();
  // Ends that. Returns whether the engine is still as good as they, and made for this use.
  bool reclaim_discs(const DiscUse &use);

  // What a file has brought goes to the first style that asks for its key, however many runs of
  // no steps come before. The first step drops the rest. None of these is collective.
  bool is_unclaimed(const Cardiac::Cell &cell, Cardiac::FixKey key) const;
  void claim_restored();
  void settle_restored();

  // Sets LAMMPS's clock to that of freshly restored cells, if it has fallen behind.
  void recover_clock();

  const Cardiac::Communicator ranks;
  TissueOwner &owner;
  // Reads the last mesh that create_cells filled, on this rank alone; empty if there was none.
  std::function<Cardiac::Anatomy()> own_mesh;

 private:
  CardiacRecords &index();
  bool engine_is_behind();
  void note_hidden_velocities(bool hidden);

  Cardiac::Freshness freshness;
  CardiacRecords own_records;
  Cardiac::Plan last_plan;
  DiscUse disc_use;
  std::vector<PlanContributor *> contributors;
  std::unique_ptr<Cardiac::Backend> own_backend;
  std::unique_ptr<Cardiac::Engine> own_engine;
  std::unique_ptr<CardiacDiscs> own_discs;
  std::unique_ptr<CardiacDiscForces> own_forces;
  bigint engines_built = 0;
  int atoms_at_build = 0, room_at_build = 0;
  std::set<Cardiac::FixKey> claimed;
  bool plan_outdated = false, clock_settled = false, clock_lags = false;
};

}    // namespace LAMMPS_NS

#endif
