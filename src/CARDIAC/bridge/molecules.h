// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Cells from the discs of a data file.

#ifndef LMP_CARDIAC_MOLECULES_H
#define LMP_CARDIAC_MOLECULES_H

namespace LAMMPS_NS {

class CardiacRecords;
class LAMMPS;

// Collective: each molecule that is not yet a cell becomes one, at rest as it lies. Throws a
// Cardiac::Failure unless its discs are equal, and evenly spaced in a row.
void make_cells_of_molecules(LAMMPS *lmp, CardiacRecords &records);

}    // namespace LAMMPS_NS

#endif
