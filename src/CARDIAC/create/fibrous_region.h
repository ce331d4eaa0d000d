// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A region, with fibres whose angles may be variables.

#ifndef LMP_CARDIAC_FIBROUS_REGION_H
#define LMP_CARDIAC_FIBROUS_REGION_H

#include "create/field.h"
#include "tissue/fiber_packing.h"

namespace LAMMPS_NS {

class Region;

// In degrees.
struct CardiacAngle {
  double value = 0.0;
  std::optional<std::string> variable;
};

class CardiacFibrousRegion : public Cardiac::Medium {
 public:
  // Collective. With no region, it is all of the bounds.
  CardiacFibrousRegion(LAMMPS *lmp, CardiacTissue &tissue, Region *region,
                       const Cardiac::Bounds &bounds, const Cardiac::Clump &shape,
                       const std::array<CardiacAngle, 2> &angles);
  ~CardiacFibrousRegion() noexcept override {}    // that of Pointers may throw

  Cardiac::Vec3 fiber(const Cardiac::Vec3 &point) const;

  std::optional<Site> at(const Cardiac::Vec3 &point) const override;
  void for_each_seed(const std::function<void(const Cardiac::Vec3 &)> &visit) const override;
  bool is_thick() const override { return shape.solid; }

 private:
  Region *region;
  Cardiac::Bounds bounds, inside_box;
  Cardiac::Clump shape;
  std::array<CardiacAngle, 2> angles;    // from x, and up towards z
  std::array<std::optional<CardiacField>, 2> fields;
};

}    // namespace LAMMPS_NS

#endif
