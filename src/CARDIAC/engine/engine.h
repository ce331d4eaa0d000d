// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A rank's cells, laid out to be stepped. An engine lasts until cells migrate or the plan changes.
// It has the parts that the plan lists, and knows them only by their roles.

#ifndef LMP_CARDIAC_ENGINE_H
#define LMP_CARDIAC_ENGINE_H

#include "engine/context.h"
#include "engine/freshness.h"

namespace Cardiac {

class Engine : public Context {
 public:
  // Collective, like all that follows but records(). The cells must stay where they are.
  Engine(const Communicator &ranks, Backend &backend, std::vector<Cell> &cells, const Plan &plan,
         const std::vector<CellId> &also, Freshness &freshness, const Instant &start);

  // The phases of a time step, in order. A repeated call does nothing, so several styles may ask.
  void advance_cells(const Instant &now);
  void drift(std::int64_t step);
  void exert();
  void conduct();
  void kick();
  // For an engine that replaces another between drift() and exert().
  void resume_after_drift() { moved = awaiting_kick = true; }
  // Adds a force that is known only after exert(), as those of stock styles are.
  void exert_late(Force &force);

  // For readers, who change no history. The two others need an Integrator.
  const CellMap &records(Aspects wanted);
  Columns &loads();
  // Adds to `load`, whose ghosts hand theirs to their owners.
  void add_loads_of(Force &force, Columns &load);

  // Throws a Failure if any cell has gone wrong.
  void check(const Instant &now);

  template <class Some> std::vector<Some *> all() const
  {
    std::vector<Some *> found;
    for (const auto &listed : parts)
      if (auto *some = dynamic_cast<Some *>(listed.part.get())) found.push_back(some);
    return found;
  }
  // The first part of a type; null if there is none.
  template <class Some> Some *find() const
  {
    for (const auto &listed : parts)
      if (auto *some = dynamic_cast<Some *>(listed.part.get())) return some;
    return nullptr;
  }

  Freshness &freshness;
  const Instant start;    // when the engine was made
  // The end of the last cell step.
  double cell_time() const { return last_cell_step; }

 private:
  struct Listed {
    Part::Role role;
    std::unique_ptr<Part> part;
  };

  void make_parts();
  void fill_currents(Current::Kind kind, double time);
  double since_commit() const { return moved ? plan.dt : 0.0; }

  std::vector<Listed> parts;
  CellModels *models = nullptr;
  Integrator *integrator = nullptr;
  std::vector<Force *> forces;
  std::vector<Current *> currents[2];    // of each kind
  std::vector<Observer *> observers;

  std::int64_t advanced_to, drifted_to;
  double last_cell_step;
  const bool loaded;
  bool loads_known = false, committed = false, currents_known = false;
  bool loads_zero = true;
  bool moved = false;    // since the last commit
  bool awaiting_kick = false;
};

}    // namespace Cardiac

#endif
