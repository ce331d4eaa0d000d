// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A cell exists three times: as a record, in the engine's columns, and as LAMMPS's discs. This
// knows which copies lag behind. Whoever changes a cell says so here, and whoever reads one asks.

#ifndef LMP_CARDIAC_FRESHNESS_H
#define LMP_CARDIAC_FRESHNESS_H

#include "common/aspects.h"

#include <cstddef>
#include <optional>

namespace Cardiac {

class Freshness {
 public:
  enum Copy { RECORDS, DISCS };

  // The engine's columns have moved on.
  void changed(Aspects what)
  {
    outdate(RECORDS, what);
    outdate(DISCS, what);
  }
  void outdate(Copy copy, Aspects what) { lag[copy] |= what; }
  // Those of `wanted` that a copy lacks, which the caller must now bring up to date.
  Aspects catch_up(Copy copy, Aspects wanted)
  {
    wanted &= lag[copy];
    lag[copy] &= ~wanted;
    return wanted;
  }

  // Between runs the discs may get ahead: stock commands change them and tell nobody.
  void lend_discs(std::size_t checksum) { lent = checksum; }
  void reclaim_discs() { lent.reset(); }
  bool discs_lent() const { return lent.has_value(); }
  bool discs_ahead(std::size_t checksum) const { return lent != checksum; }

 private:
  Aspects lag[2] = {0, 0};
  std::optional<std::size_t> lent;
};

}    // namespace Cardiac

#endif
