// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Stock commands act on discs. This carries what they did between runs over to the cells.

#ifndef LMP_CARDIAC_DISC_EDITS_H
#define LMP_CARDIAC_DISC_EDITS_H

namespace LAMMPS_NS {

class CardiacRecords;
class LAMMPS;

// Collective. A cell goes where its centre disc is, turns if all its discs were turned, and takes
// their mass, momentum and angular momentum. An untouched cell stays as it is to the last bit.
// Throws a Cardiac::Failure if a cell is not whole.
void apply_disc_edits(LAMMPS *lmp, CardiacRecords &records);

}    // namespace LAMMPS_NS

#endif
