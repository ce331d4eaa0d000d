// Cells from the discs of a data file.

#ifndef LMP_CARDIAC_MOLECULES_H
#define LMP_CARDIAC_MOLECULES_H

namespace LAMMPS_NS {

class CardiacTissue;
class LAMMPS;

// Collective: each molecule that is not yet a cell becomes one, at rest as it lies. Throws a
// Cardiac::Failure unless its discs are equal, and evenly spaced in a row.
void make_cells_of_molecules(LAMMPS *lmp, CardiacTissue &tissue);

}    // namespace LAMMPS_NS

#endif
