// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A group or a type may hold only some of a cell's discs, and a stock force then acts on only
// those. In a text file such a cell has FixData with two numbers for each disc: the groups in which
// it differs from the centre disc, as bits, and how much higher its type is.

#ifndef LMP_CARDIAC_DISC_KINDS_H
#define LMP_CARDIAC_DISC_KINDS_H

#include "bridge/records.h"

#include <map>

namespace LAMMPS_NS {

struct DiscKinds {
  static Cardiac::FixKey key() { return Cardiac::fix_key("disc kinds"); }

  // Collective: those numbers, by the ID of each cell of this rank that needs them.
  static std::map<Cardiac::CellId, std::vector<double>> find(LAMMPS *lmp, CardiacRecords &records);
  // Takes them from a cell that has been read. Throws a Cardiac::Failure if they are damaged.
  DiscKinds(Cardiac::Cell &cell, int atom_types);

  std::vector<unsigned> groups;    // of each disc, as the file numbers them
  std::vector<int> types;
};

}    // namespace LAMMPS_NS

#endif
