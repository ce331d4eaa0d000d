// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The fibres that the keywords fiber and elevation describe.

#ifndef LMP_CARDIAC_FIBER_FIELD_H
#define LMP_CARDIAC_FIBER_FIELD_H

#include "create/field.h"

namespace LAMMPS_NS {

// In degrees.
struct CardiacAngle {
  double value = 0.0;
  std::optional<std::string> variable;
};

using CardiacAngles = std::array<CardiacAngle, 2>;    // from x, and up towards z

class CardiacFiberField {
 public:
  // Collective. Variables are sampled in the bounds, so far apart.
  CardiacFiberField(LAMMPS *lmp, CardiacTissue &tissue, const CardiacAngles &angles,
                    const Cardiac::Bounds &bounds, double spacing);

  Cardiac::Vec3 at(const Cardiac::Vec3 &point) const;

 private:
  CardiacAngles angles;
  std::array<std::optional<CardiacField>, 2> fields;
};

}    // namespace LAMMPS_NS

#endif
