// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The value of an atom-style variable anywhere in some bounds.

#ifndef LMP_CARDIAC_FIELD_H
#define LMP_CARDIAC_FIELD_H

#include "bridge/tissue.h"

namespace LAMMPS_NS {

class CardiacField : protected Pointers {
 public:
  // Collective. Samples the variable on a grid, the same on every rank.
  CardiacField(LAMMPS *lmp, CardiacTissue &tissue, std::string variable,
               const Cardiac::Bounds &bounds, double spacing);

  static double samples_in(const Cardiac::Bounds &bounds, double spacing);
  static constexpr double MOST_SAMPLES = 6e7;
  // The least spacing from `finest` up that needs no more than ten million.
  static double affordable_spacing(const Cardiac::Bounds &bounds, double finest);

  // That of the nearest sample, so that an abrupt change stays abrupt. Throws a Cardiac::Failure
  // where the variable is not finite.
  double at(const Cardiac::Vec3 &point) const;

 private:
  void sample(CardiacTissue &tissue, std::size_t first, std::size_t count);

  const std::string variable;
  Cardiac::Vec3 corner;
  double spacing;
  std::size_t columns, rows, layers;
  std::vector<double> samples;
};

}    // namespace LAMMPS_NS

#endif
