// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Where the simplifications of the contact model change an answer. Both checks are collective.

#ifndef LMP_CARDIAC_CONTACT_WARNINGS_H
#define LMP_CARDIAC_CONTACT_WARNINGS_H

#include "bridge/tissue.h"

namespace LAMMPS_NS {

// Of cells whose stretch current cannot feel the tissue's pull.
void warn_of_hidden_stretch(LAMMPS *lmp, Cardiac::Engine &engine);

// If a tissue of scaled mass is bending or shearing within about one of its own periods. Returns
// whether it is.
bool warn_of_scaled_mass(LAMMPS *lmp, Cardiac::Engine &engine);

}    // namespace LAMMPS_NS

#endif
