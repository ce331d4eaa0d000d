// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A law with its values, as a deck or a file gives them.

#ifndef LMP_CARDIAC_LAW_VALUES_H
#define LMP_CARDIAC_LAW_VALUES_H

#include "material/table_file.h"

namespace Cardiac {

// In the order of material/laws.h. Stresses are in kPa.
const std::vector<NamedTable> &law_tables();

struct LawValues {
  int law = 0;
  std::vector<double> parameters;    // in the deck's units, like the rest
  double bulk = 0.0, viscosity = 0.0;

  // As in Guccione.
  struct Moduli {
    double stiffness, shear, hardening;
  };
  Moduli moduli() const;
};

}    // namespace Cardiac

#endif
