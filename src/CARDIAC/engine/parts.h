// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What an engine is made of. A style lists a part in the Plan; each engine then makes its own, from
// a reference to itself and the style's settings. All but two calls are collective.

#ifndef LMP_CARDIAC_PARTS_H
#define LMP_CARDIAC_PARTS_H

#include "common/aspects.h"
#include "engine/array.h"

#include <cstdint>
#include <optional>
#include <string>

namespace Cardiac {

// The end of a time step, in the deck's unit.
struct Instant {
  std::int64_t step;
  double time;
};

// The longest stable time step of something, such as "mechanics". The limits of forces that have
// the same name add up, as springs do.
struct StepLimit {
  std::string name;
  double safe;              // with a margin for what a run may bring
  double utmost = safe;     // without
  bool advisory = false;    // a step within the margin is allowed
};

// Something that has gone wrong on this rank, as the words around the time at which it did.
struct Fault {
  std::int64_t step;
  std::string before_time, after_time;
};

class Part {
 public:
  // Parts are made in this order, so each can find those of the roles before its own.
  enum Role { CELL_MODELS, INTEGRATOR, FORCE, CURRENT, OBSERVER };

  virtual ~Part() = default;
  virtual std::vector<StepLimit> step_limits() { return {}; }
  // These two are not.
  virtual std::optional<Fault> first_fault(std::int64_t /*step*/) { return {}; }
  // Copies to the cells' records what must outlast this engine.
  virtual void write_back() {}
};

// Adds to the currents into the cells, in pA. Positive depolarises.
class Current : public Part {
 public:
  static constexpr Role ROLE = CURRENT;
  // Between cells, which may include ghosts; or from outside.
  enum Kind { COUPLING, APPLIED };

  explicit Current(Kind kind) : kind(kind) {}
  // For the cell step that starts at this time. False if it would add what it last did.
  virtual bool prepare(double /*time*/) { return true; }
  virtual void add_currents(Columns &current) = 0;
  // A part that can replace the column's contents in the same pass does so, and returns true.
  virtual bool set_currents(Columns & /*current*/) { return false; }
  // Whether a value that the deck prescribes has changed since prepare(). The same on all ranks.
  virtual bool is_outdated() const { return false; }

  // Around the cell models' step, when the currents for it are known. Only these change history.
  virtual void before_cell_step() {}
  virtual void after_cell_step(const Instant & /*now*/) {}

  const Kind kind;
};

// Adds to the loads on the cells and their ghosts. In both steps, `dt` is how long cells have
// moved since the last commit.
class Force : public Part {
 public:
  static constexpr Role ROLE = FORCE;

  // When the cells have drifted, before anything reads them; and around the cell models' step.
  virtual void follow_motion(std::int64_t /*step*/) {}
  // After a value that the deck prescribes has changed between steps.
  virtual void take_loads() {}
  virtual void before_cell_step() {}
  virtual void after_cell_step() {}

  // Changes no history, so output may call it at will.
  virtual void add_loads(Columns &load, double dt) = 0;
  virtual void commit(double /*dt*/) {}
  // A part that can replace the loads and commit in one pass does so, and returns true.
  virtual bool set_loads_and_commit(Columns & /*load*/, double /*dt*/) { return false; }
};

// Looks at the cells, and changes only its own numbers in their FixData.
class Observer : public Part {
 public:
  static constexpr Role ROLE = OBSERVER;

  virtual void after_cell_step(const Instant & /*now*/) {}
  // Follows the cell step, if this time step has one. Cells have yet to move.
  virtual void in_time_step(const Instant & /*now*/) {}
};

// The two parts that the others feed. An engine has at most one of each.

class CellModels : public Part {
 public:
  static constexpr Role ROLE = CELL_MODELS;

  virtual Columns &currents(Current::Kind kind) = 0;
  virtual void advance(std::int64_t step) = 0;
};

class Integrator : public Part {
 public:
  static constexpr Role ROLE = INTEGRATOR;

  virtual Columns &loads() = 0;
  // Hands the cell models the load on their sarcomeres.
  virtual void pull() = 0;
  // The two halves of a time step, before and after the forces.
  virtual void drift(std::int64_t step) = 0;
  virtual void kick() = 0;
};

}    // namespace Cardiac

#endif
