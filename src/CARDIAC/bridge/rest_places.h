// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Where cells lie at rest, from which shapes and velocities are measured.

#ifndef LMP_CARDIAC_REST_PLACES_H
#define LMP_CARDIAC_REST_PLACES_H

#include "common/communicator.h"
#include "tissue/cell.h"

namespace Cardiac {

void rest_here(Cell &cell);

// Collective, for when pieces of tissue come together. If they have been moved, but only as wholes
// and without strain, they rest where they are.
void rest_here_if_unstrained(const Communicator &ranks, std::vector<Cell> &cells,
                             const Vec3 &period);

}    // namespace Cardiac

#endif
