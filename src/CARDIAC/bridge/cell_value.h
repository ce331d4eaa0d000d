// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// An argument of a fix that is a number, or a variable that is evaluated for each cell as a run
// goes on.

#ifndef LMP_CARDIAC_CELL_VALUE_H
#define LMP_CARDIAC_CELL_VALUE_H

#include "common/arguments.h"
#include "engine/array.h"

namespace LAMMPS_NS {

class CardiacTissue;

class CardiacCellValue : protected Pointers {
 public:
  // Its values may be as large as `limit`, either way.
  CardiacCellValue(LAMMPS *lmp, CardiacArgs &args, const std::string &what,
                   double limit = HUGE_VAL);

  // For PlanContributor::variables_in_steps(): the variable, unless fill() can see to its discs.
  Cardiac::Words needing_discs() const;

  // Both are collective, and throw a Cardiac::Failure. The first is for a run's set-up.
  void check() const;
  void fill(CardiacTissue &tissue, const std::vector<int> &slots,
            Cardiac::Array<double> &column) const;

  const std::optional<std::string> variable;
  double number = 0.0;

 private:
  bool is_atom_style() const;
  bool admits(double value) const { return std::isfinite(value) && std::abs(value) <= limit; }
  std::string range() const;

  std::string what;
  double limit;
};

}    // namespace LAMMPS_NS

#endif
