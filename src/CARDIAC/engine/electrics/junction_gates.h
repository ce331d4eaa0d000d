// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The gates of junctions that a voltage across them closes.

#ifndef LMP_CARDIAC_JUNCTION_GATES_H
#define LMP_CARDIAC_JUNCTION_GATES_H

#include "engine/context.h"

namespace Cardiac {

class JunctionGates {
 public:
  // The law of a link; null if it has none.
  using Laws = std::function<const JunctionLaw *(int slot, const Link &link)>;

  // Collective.
  JunctionGates(Context &context, Laws law_of);

  void advance(Columns &voltage);
  void write_back();
  // The most that a link's gate can come to.
  double highest(int slot, const Link &link) const;

  Array<double> gates;    // at [row][lane]; 1 at rest

 private:
  struct Tabulated {
    double first_row, highest;
  };
  const Tabulated &tabulated(const JunctionLaw *law);
  void add_row(int row, int first_slot);

  Context &context;
  const Laws law_of;
  std::map<const JunctionLaw *, Tabulated> laws;
  Array<double> table;
  SharedBlocks first_rows;
  Array<int> law_block;
};

}    // namespace Cardiac

#endif
