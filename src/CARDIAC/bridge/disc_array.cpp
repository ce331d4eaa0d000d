// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/disc_array.h"

#include "bridge/tissue.h"

using namespace LAMMPS_NS;

CardiacDiscArray::CardiacDiscArray(int width, double *&vector_atom, double **&array_atom) :
    width(width), vector_atom(vector_atom), array_atom(array_atom)
{
  resize(0);
}

void CardiacDiscArray::resize(int atoms)
{
  const std::size_t count = atoms + 1;    // never empty, so that the pointers are valid
  if (count <= rows.size()) return;
  values.resize(count * width);
  rows.resize(count);
  for (std::size_t i = 0; i < count; ++i) rows[i] = values.data() + i * width;
  vector_atom = values.data();
  array_atom = rows.data();
}

void CardiacDiscArray::fill(CardiacTissue &tissue, int atoms, int group,
                            const std::vector<double> &of_slots)
{
  resize(atoms);
  const auto &traits = tissue.engine().traits;
  for (const CardiacDiscs::Run &run : tissue.discs().runs()) {
    double *to = rows[run.atom], *const end = to + Cardiac::Offset(run.count) * width;
    if (run.slot < 0 || !(traits[run.slot].groups & group)) {
      std::fill(to, end, 0.0);
      continue;
    }
    const double *row = &of_slots[Cardiac::Offset(run.slot) * width];
    for (int column = 0; column < width; ++column)
      for (double *at = to + column; at < end; at += width) *at = row[column];
  }
}

double CardiacDiscArray::bytes() const
{
  return static_cast<double>(values.size() * sizeof(double) + rows.size() * sizeof(double *));
}
