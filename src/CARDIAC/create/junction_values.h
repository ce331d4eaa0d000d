// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Where set_junctions gets its numbers: from the command, a variable, a distribution or a file.

#ifndef LMP_CARDIAC_JUNCTION_VALUES_H
#define LMP_CARDIAC_JUNCTION_VALUES_H

#include "create/junction_choice.h"

namespace LAMMPS_NS {

class CardiacJunctionValue {
 public:
  CardiacJunctionValue(CardiacArgs &args, const std::string &what);
  // Collective: one for each of the list. Throws a Failure if a chosen one is negative.
  std::vector<double> of(const CardiacJunctionList &list, const std::vector<bool> &chosen) const;

 private:
  double draw(Cardiac::Random dice) const;

  std::string what, distribution;
  std::optional<std::string> variable;
  double first = 0.0, second = 0.0;    // the number, or those of the distribution
  bigint seed = 0;
};

// Collective: the conductance that a file gives each of the list, or NaN. Throws a Failure that
// names the first line that is wrong.
std::vector<double> read_conductances(const CardiacJunctionList &list, const std::string &path);

}    // namespace LAMMPS_NS

#endif
