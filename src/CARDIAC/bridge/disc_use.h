// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a deck's stock styles do with the discs in every step.

#ifndef LMP_CARDIAC_DISC_USE_H
#define LMP_CARDIAC_DISC_USE_H

#include "common/aspects.h"

namespace LAMMPS_NS {

struct DiscUse {
  static constexpr int EVERY_GROUP = 1;    // the bit of the group all

  // Sets of group bits. A cell counts if any of its discs is in one of the groups.
  int pushed = 0;                     // styles add forces to these,
  int edited = 0;                     // and read or replace the forces of these
  Cardiac::Aspects for_forces = 0;    // what they read of the pushed discs' motion
  // Every such style is known to keep no history, to add no torque and to touch no other disc. We
  // then clear the forces, instead of LAMMPS.
  bool local = true;

  bool operator==(const DiscUse &o) const
  {
    return pushed == o.pushed && edited == o.edited && for_forces == o.for_forces &&
           local == o.local;
  }
};

}    // namespace LAMMPS_NS

#endif
