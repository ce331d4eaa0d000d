// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A contact names its partner by ID, and stock commands may change IDs.

#ifndef LMP_CARDIAC_RENUMBERING_H
#define LMP_CARDIAC_RENUMBERING_H

namespace LAMMPS_NS {

class CardiacRecords;
class LAMMPS;

// Collective, for indexed records: gives each cell the molecule ID of its centre disc, and keeps it
// bonded to the same cells.
void follow_new_ids(LAMMPS *lmp, CardiacRecords &records);

}    // namespace LAMMPS_NS

#endif
