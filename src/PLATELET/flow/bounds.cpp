// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/bounds.h"

#include <algorithm>

namespace Platelet {

void Bounds::include(const Spot &p)
{
  low = {std::min(low.x, p.x), std::min(low.y, p.y)};
  high = {std::max(high.x, p.x), std::max(high.y, p.y)};
}

void Bounds::include(const Bounds &other)
{
  include(other.low);
  include(other.high);
}

void Bounds::widen(double margin)
{
  low = {low.x - margin, low.y - margin};
  high = {high.x + margin, high.y + margin};
}

}    // namespace Platelet
