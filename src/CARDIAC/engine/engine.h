// A rank's cells, laid out to be stepped. An engine lasts until cells migrate or the plan changes.
// It has only the parts that the plan asks for.

#ifndef LMP_CARDIAC_ENGINE_H
#define LMP_CARDIAC_ENGINE_H

#include "engine/beats.h"
#include "engine/contacts.h"
#include "engine/junctions.h"

namespace Cardiac {

class Engine : public Context {
 public:
  // Collective, like all that follows but write_back(). The cells must stay where they are.
  Engine(const Team &team, Backend &backend, std::vector<Cell> &cells, const Plan &plan,
         const std::vector<CellId> &also, std::int64_t step, double time);

  // The phases of a time step, in order. A repeated call does nothing, so several styles may ask.
  void advance_cells(std::int64_t step, double time);
  void drift(std::int64_t step);
  void exert_contacts();
  void conduct();
  bool kick();    // whether it did anything

  // For an engine that replaces another between drift() and exert_contacts().
  void resume_after_drift() { unwound = awaiting_kick = true; }

  // Throws a Failure if any cell has gone wrong. `time` is that of `step`.
  void check(std::int64_t step, double time);

  // Brings the cells up to date.
  void write_back();

  std::optional<Electrics> electrics;
  std::optional<Junctions> junctions;
  std::optional<Bodies> bodies;
  std::optional<Contacts> contacts;
  std::vector<Beats> beats;    // for each of the plan's detectors

  Beats *beats_of(NoteKey note);

 private:
  std::int64_t advanced_to, drifted_to;
  const bool loaded;
  bool loads_known = false, currents_known = false;
  bool unwound = false;    // cells have moved, and the shear springs have yet to follow
  bool awaiting_kick = false;
};

}    // namespace Cardiac

#endif
