// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The keywords of fix cardiac/cell that give each cell a starting state of its own.

#ifndef LMP_CARDIAC_OWN_STATES_H
#define LMP_CARDIAC_OWN_STATES_H

#include "bridge/cell_rows.h"
#include "bridge/cell_value.h"
#include "bridge/records.h"
#include "engine/plan.h"

#include <list>

namespace LAMMPS_NS {

class CardiacOwnStates : protected Pointers {
 public:
  explicit CardiacOwnStates(LAMMPS *lmp) : Pointers(lmp) {}
  // `names` are the states of the fix's models.
  void read_keyword(const std::string &keyword, CardiacArgs &args, const Cardiac::Words &names);
  bool given() const { return phase || !file.empty() || !initial.empty(); }

  // Collective, for the cells that start anew. A phase's stimulus comes after `wait` ms. Throws a
  // Cardiac::Failure.
  void apply(CardiacRecords &records, const Cardiac::Plan &plan, const std::vector<int> &fresh,
             double wait) const;

 private:
  // The value that a state, or the phase, has in each of this rank's cells; NaN where none is
  // given.
  using Given = std::map<std::string, std::vector<double>>;

  std::vector<double> evaluate(const CardiacCellValue &value, const CardiacRecords &records) const;
  Cardiac::CellRows::Choice columns_of(const Cardiac::TableReader &table,
                                       Cardiac::Words &used) const;
  Given read_file(CardiacRecords &records, const Cardiac::Plan &plan) const;

  Cardiac::Words states;
  std::optional<CardiacCellValue> phase;
  std::string file;
  std::list<std::pair<std::string, CardiacCellValue>> initial;
};

}    // namespace LAMMPS_NS

#endif
