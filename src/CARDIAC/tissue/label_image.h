// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a segmented image says of its cells: their shapes, and the borders that they share.

#ifndef LMP_CARDIAC_LABEL_IMAGE_H
#define LMP_CARDIAC_LABEL_IMAGE_H

#include "tissue/cell.h"

#include <map>

namespace Cardiac {

// Lengths are in pixels, from the lower left corner, with y upwards.
struct LabelImage {
  using Label = std::uint32_t;

  struct Figure {
    double area;
    Vec3 centre, axis;
    double aspect;    // of the ellipse that has its second moments
    double filled;    // its area over that ellipse's
  };
  struct Border {
    double length;
    Vec3 middle;
    Vec3 normal;    // of unit length, with either sign
  };

  int columns = 0, rows = 0;
  std::vector<Label> pixels;    // from the top left
  bool numbered = false;        // labels are greys or places in a palette, not colours
  Label background = 0;

  std::map<Label, Figure> figures() const;
  // By the lower label and the higher. Pixels that meet only at a corner share none.
  std::map<std::pair<Label, Label>, Border> borders() const;
  // Lets every label take the background next to it, a pixel at a time.
  void grow(int steps);
};

}    // namespace Cardiac

#endif
