// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Shows the engine's forces on the discs, and hands those of stock styles to the cells.

#ifndef LMP_CARDIAC_DISC_FORCES_H
#define LMP_CARDIAC_DISC_FORCES_H

#include "bridge/disc_use.h"
#include "bridge/discs.h"

namespace LAMMPS_NS {

class Pair;

// Every function is collective. Each calculation of forces is begin(), then perhaps a show(), then
// the stock styles, then gather().
class CardiacDiscForces : public Cardiac::Force, protected Pointers {
 public:
  CardiacDiscForces(LAMMPS *lmp, TissueOwner &owner, Cardiac::Engine &engine,
                    const CardiacDiscs &discs, const DiscUse &use);
  ~CardiacDiscForces() noexcept override {}    // that of Pointers may throw

  void begin();
  // On the discs whose forces a stock style reads; and on all that do not show them yet.
  void show_edited();
  void show_rest();
  // Adds the contacts' energy and virial, times a factor, to what a pair style's flags ask for.
  void tally(Pair &pair, double factor);
  void gather();
  // For a new engine whose discs hold all forces already.
  void take_as_shown() { gathered = false; }
  bool awaits_gather() const { return !gathered; }

  // For a reader: the engine's loads as gather() would leave them now, if that is different.
  std::optional<Cardiac::Columns> preview();
  void add_loads(Cardiac::Columns &load, double dt) override;

  const CardiacDiscs::Selection pushed;

 private:
  using Run = CardiacDiscs::Run;
  enum Shown { NOWHERE, ON_EDITED, EVERYWHERE };

  void clear(const Run &run, bool torques);
  void clear_ghosts();
  template <class Wanted> void show(const Wanted &wanted, bool few_links);
  template <class Wanted> void show_spread(Cardiac::Force &force, const Wanted &wanted);
  template <class Wanted> void scatter(const Wanted &wanted, bool few_links);
  template <class Wanted> void show_from_kernels(const Wanted &wanted);
  template <class Deliver> void share_among_discs(int first, const Deliver &deliver);
  void find_places();
  template <int D, bool TORQUES>
  void add_discs(const std::vector<Run> &runs, Cardiac::Columns &load);

  TissueOwner &owner;
  Cardiac::Engine &engine;
  const CardiacDiscs &discs;
  const DiscUse use;
  const CardiacDiscs::Selection edited;
  std::vector<std::pair<int, int>> edited_links;    // the row and slot of each

  // CellMap::border_rows(), and the atom of each own slot's discs. They take a hundredth of the
  // memory, so they are kept only if every step needs them.
  std::vector<int> border, atom_of;
  Shown shown = EVERYWHERE;    // as far as a new engine knows
  bool gathered = true;
};

}    // namespace LAMMPS_NS

#endif
