// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A region, with fibres whose angles may be variables.

#ifndef LMP_CARDIAC_FIBROUS_REGION_H
#define LMP_CARDIAC_FIBROUS_REGION_H

#include "create/fiber_field.h"
#include "tissue/fiber_packing.h"

namespace LAMMPS_NS {

class Region;

class CardiacFibrousRegion : public Cardiac::Medium {
 public:
  // Collective. With no region, it is all of the bounds. Fibres are sampled so far apart.
  CardiacFibrousRegion(LAMMPS *lmp, CardiacTissue &tissue, Region *region,
                       const Cardiac::Bounds &bounds, const Cardiac::Clump &shape,
                       const CardiacAngles &angles, double spacing);
  ~CardiacFibrousRegion() noexcept override {}    // that of Pointers may throw

  Cardiac::Vec3 fiber(const Cardiac::Vec3 &point) const { return fibers.at(point); }

  std::optional<Site> at(const Cardiac::Vec3 &point) const override;
  void for_each_seed(const Cardiac::Bounds &patch, const Visit &visit) const override;
  bool is_thick() const override { return shape.solid; }

 private:
  Region *region;
  Cardiac::Bounds bounds, inside_box;
  Cardiac::Clump shape;
  CardiacFiberField fibers;
};

}    // namespace LAMMPS_NS

#endif
