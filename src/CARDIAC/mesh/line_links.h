// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a mesh's line elements add to its cells.

#ifndef LMP_CARDIAC_LINE_LINKS_H
#define LMP_CARDIAC_LINE_LINKS_H

#include "mesh/network.h"

namespace Cardiac {

struct LineCounts {
  std::size_t used = 0, dangling = 0;    // the second end on elements that are left empty
};

// A line joins the cells around its two nodes, as far as `reach`. A node that is `free` of all
// other elements becomes a cell of a cable. Lines that are not `wanted` are another patch's.
LineCounts join_by_lines(Network &network, const Anatomy &anatomy,
                         const std::vector<Simplex> &lines, const std::vector<bool> &free,
                         double reach, const std::function<bool(const Simplex &)> &wanted = {});

}    // namespace Cardiac

#endif
