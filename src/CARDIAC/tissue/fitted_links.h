// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a run's set-up has found for the junctions of cells from a mesh.

#ifndef LMP_CARDIAC_FITTED_LINKS_H
#define LMP_CARDIAC_FITTED_LINKS_H

#include "tissue/cell.h"

#include <optional>

namespace Cardiac {

// A cell's FixData has its mass, and then a row for each junction that it keeps.
struct FittedLink {
  double conductance;    // nS, between two mean cells
  double source;         // nS, of one layer of the tissue, for extracellular potentials

  static FixKey key()
  {
    static const FixKey key = fix_key("fitted links");
    return key;
  }

  // How many mean cells it stands for. They share its junctions' currents.
  static double mass_of(const Cell &cell)
  {
    const auto [first, last] = cell.fix_data.range(key());
    return first == last ? 1.0 : *first;
  }

  static std::optional<FittedLink> of(const Cell &cell, const Contact &bond)
  {
    const auto [first, last] = cell.fix_data.range(key());
    for (std::ptrdiff_t at = 1; at + 4 <= last - first; at += 4)
      if (std::array{first[at], first[at + 1]} == bond.name())
        return FittedLink{first[at + 2], first[at + 3]};
    return {};
  }

  void append_to(std::vector<double> &words, const Contact &bond) const
  {
    words.insert(words.end(), {bond.name()[0], bond.name()[1], conductance, source});
  }
};

}    // namespace Cardiac

#endif
