// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/fibrous_region.h"

#include "domain.h"
#include "region.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacFibrousRegion::CardiacFibrousRegion(LAMMPS *lmp, CardiacTissue &tissue, Region *region,
                                           const Bounds &bounds, const Clump &shape,
                                           const CardiacAngles &angles, double spacing) :
    region(region),
    bounds(bounds), shape(shape), fibers(lmp, tissue, angles, bounds, spacing)
{
  const Vec3 margin = Vec3{1.0, 1.0, shape.solid ? 1.0 : 0.0} * (0.999 * shape.radius);
  inside_box = {Vec3::of(lmp->domain->boxlo) + margin, Vec3::of(lmp->domain->boxhi) - margin};
}

std::optional<Medium::Site> CardiacFibrousRegion::at(const Vec3 &point) const
{
  if (!inside_box.holds(point) || !bounds.holds(point) || !region->match(point.x, point.y, point.z))
    return std::nullopt;
  return Site{point, fiber(point)};
}

void CardiacFibrousRegion::for_each_seed(const Bounds &patch, const Visit &visit) const
{
  Bounds part = bounds;
  for (int i = 0; i < 3; ++i) {
    part.low[i] = max(part.low[i], patch.low[i]);
    part.high[i] = min(part.high[i], patch.high[i]);
  }
  const Vec3 size = (part.high - part.low) * (0.5 / shape.radius);
  for (int layer = 0; layer < max(size.z, 1.0); ++layer)
    for (int row = 0; row < size.y; ++row)
      for (int column = 0; column < size.x; ++column)
        visit(part.low +
                  Vec3{2.0 * column + 1.0, 2.0 * row + 1.0, shape.solid ? 2.0 * layer + 1.0 : 0.0} *
                      shape.radius,
              -1);
}
