// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The arguments of fix cardiac/cell.

#ifndef LMP_CARDIAC_CELL_OPTIONS_H
#define LMP_CARDIAC_CELL_OPTIONS_H

#include "bridge/own_states.h"
#include "common/arguments.h"
#include "engine/plan.h"

namespace LAMMPS_NS {

// The atom types that share an entry of the parameter file.
struct CardiacCellKind {
  std::shared_ptr<Cardiac::Membrane> membrane;
  std::vector<bool> types;
  std::vector<double> extremes;    // of its variations, when `stiffness` was found
  Cardiac::Stiffness stiffness;
};

class CardiacCellOptions : protected Pointers {
 public:
  // Collective.
  CardiacCellOptions(LAMMPS *lmp, CardiacArgs &args);

  std::vector<CardiacCellKind> kinds;
  Cardiac::NamedValues given_state;
  CardiacOwnStates own_states;
  int every = 1, prepace_beats = 0;
  double prepace_period = 0.0;
  std::optional<double> longest_step;
  bool reset = false, adaptive = false;

 private:
  void read_entries(CardiacArgs &args);
  std::shared_ptr<Cardiac::Membrane> membrane_named(const std::string &name) const;
  const Cardiac::Modifier &modifier_named(const std::string &name) const;
  void read_keyword(CardiacArgs &args);
  void read_change(CardiacArgs &args, Cardiac::Membrane::Effect::Kind how);
  void read_modifier(CardiacArgs &args);

  std::string file_name;
  Cardiac::ParameterFile file;
};

}    // namespace LAMMPS_NS

#endif
