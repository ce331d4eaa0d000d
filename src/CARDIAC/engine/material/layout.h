// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Works out, once for a tissue, what each cell stands for in a material and which cells give it its
// gradient. The result stays with the cells, as their SiteRecord.

#ifndef LMP_CARDIAC_LAYOUT_H
#define LMP_CARDIAC_LAYOUT_H

#include "common/communicator.h"
#include "engine/plan.h"

namespace Cardiac {

// All are collective.

// Changes when any of a group's cells, their shapes at rest or, if asked, their bonds do.
double rest_signature(const Communicator &ranks, const std::vector<Cell> &cells, int group,
                      bool with_bonds);

// Keeps records that still fit the tissue. Gives the cells their true mass, and returns whether any
// had another. Sets the plan's period at rest. Throws a Failure for a cell that cannot have a
// gradient.
bool lay_out_material(const Communicator &ranks, std::vector<Cell> &cells, Plan &plan);

}    // namespace Cardiac

#endif
