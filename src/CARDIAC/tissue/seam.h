// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A cell that is bonded across a periodic boundary remembers the box's length then. The tissue's
// shape at rest goes with that length.

#ifndef LMP_CARDIAC_SEAM_H
#define LMP_CARDIAC_SEAM_H

#include "tissue/cell.h"

namespace Cardiac {

struct Seam {
  static FixKey key()
  {
    static const FixKey key = fix_key("seam");
    return key;
  }

  // 0 along an axis that it has no such bond on.
  static Vec3 period_of(const Cell &cell)
  {
    const std::vector<double> words = cell.fix_data.values(key());
    return words.size() == 3 ? Vec3::of(words.data()) : Vec3{};
  }

  static void note(Cell &cell, const Vec3 &period)
  {
    Vec3 kept = period_of(cell);
    for (const Contact &contact : cell.contacts)
      for (int i = 0; i < 3; ++i)
        if (contact.shift[i] != 0 && kept[i] == 0.0) kept[i] = period[i];
    if (kept.norm() > 0.0) cell.fix_data.add(key(), {kept.x, kept.y, kept.z});
  }
};

}    // namespace Cardiac

#endif
