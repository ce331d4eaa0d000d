// Stock commands act on discs. This carries what they did between runs over to the cells.

#ifndef LMP_CARDIAC_ADOPTION_H
#define LMP_CARDIAC_ADOPTION_H

#include "tissue/cell.h"

namespace LAMMPS_NS {

class CardiacTissue;
class LAMMPS;

// Collective. A cell goes where its centre disc is, turns if all its discs were turned, and takes
// their mass, momentum and angular momentum. An untouched cell stays as it is to the last bit.
// Throws a Cardiac::Failure if a cell is not whole. `ids` are the cells of this rank's discs.
void adopt_disc_changes(LAMMPS *lmp, CardiacTissue &tissue,
                        const std::vector<Cardiac::CellId> &ids);

}    // namespace LAMMPS_NS

#endif
