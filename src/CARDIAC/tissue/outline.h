// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The outline of a flat set of cells.

#ifndef LMP_CARDIAC_OUTLINE_H
#define LMP_CARDIAC_OUTLINE_H

#include "tissue/vec.h"

#include <vector>

namespace Cardiac {

// The indices of the points on the convex hull, anticlockwise. Points within `tolerance` of an
// edge count, so that a straight edge can bend later. The tolerance is far below the points'
// spacing.
std::vector<int> outline_of(const std::vector<Vec3> &points, double tolerance);

double polygon_area(const std::vector<Vec3> &corners);

}    // namespace Cardiac

#endif
