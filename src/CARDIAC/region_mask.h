// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef REGION_CLASS
// clang-format off
RegionStyle(mask,RegMask);
// clang-format on
#else

#ifndef LMP_REGION_MASK_H
#define LMP_REGION_MASK_H

#include "region.h"

#include <array>
#include <vector>

namespace LAMMPS_NS {

class CardiacArgs;

// The pixels of a PNG image that have some colour, as a shape in x and y.
class RegMask : public Region {
 public:
  RegMask(LAMMPS *lmp, int narg, char **arg);

  int inside(double x, double y, double z) override;
  int surface_interior(double * /*x*/, double /*cutoff*/) override { return no_surface(); }
  int surface_exterior(double * /*x*/, double /*cutoff*/) override { return no_surface(); }

 private:
  using Colour = std::array<int, 3>;

  void read_choice(CardiacArgs &args);
  bool chosen(const Colour &pixel) const;
  int no_surface() const;

  std::string choice = "dark";
  Colour wanted{};
  int columns = 0, rows = 0;
  std::vector<bool> pixels;    // from the top left, row by row
};

}    // namespace LAMMPS_NS

#endif
#endif
