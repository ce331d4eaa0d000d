// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/fiber_field.h"

#include "tissue/packing.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacFiberField::CardiacFiberField(LAMMPS *lmp, CardiacTissue &tissue,
                                     const CardiacAngles &angles, const Bounds &bounds,
                                     double spacing) :
    angles(angles)
{
  for (int n = 0; n < 2; ++n)
    if (angles[n].variable) fields[n].emplace(lmp, tissue, *angles[n].variable, bounds, spacing);
}

Vec3 CardiacFiberField::at(const Vec3 &point) const
{
  const auto angle = [&](int n) { return fields[n] ? fields[n]->at(point) : angles[n].value; };
  return direction(angle(0), angle(1));
}
