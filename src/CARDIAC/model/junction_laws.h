// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The laws of gated junctions.

#ifndef LMP_CARDIAC_JUNCTION_LAWS_H
#define LMP_CARDIAC_JUNCTION_LAWS_H

#include "model/connexin.h"

namespace Cardiac {

struct JunctionLaw {
  const char *name;
  // For the size of the voltage across a junction, in mV. The target may have any unit, as it is
  // taken relative to that at 0 mV.
  Gate<double> (*gate)(double Vj);
};

// A new law is a header like connexin.h, and its name in this list.
inline constexpr JunctionLaw JUNCTION_LAWS[] = {{"cx40", cx40}, {"cx43", cx43}};

}    // namespace Cardiac

#endif
