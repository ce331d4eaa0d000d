// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A per-atom vector or array in which every disc shows the values of its cell.

#ifndef LMP_CARDIAC_DISC_ARRAY_H
#define LMP_CARDIAC_DISC_ARRAY_H

#include "bridge/forward.h"

namespace LAMMPS_NS {

class CardiacDiscArray {
 public:
  // It keeps the two pointers of a fix or a compute up to date.
  CardiacDiscArray(int width, double *&vector_atom, double **&array_atom);

  // Keeps the rows that there are.
  void resize(int atoms);
  // From a row for each slot, ghosts too. Other atoms, and cells outside the group, get zeros.
  void fill(CardiacTissue &tissue, int atoms, int group, const std::vector<double> &of_slots);

  double *row(int atom) { return rows[atom]; }
  double bytes() const;

  const int width;

 private:
  double *&vector_atom, **&array_atom;
  std::vector<double> values;
  std::vector<double *> rows;
};

}    // namespace LAMMPS_NS

#endif
