// Small dealings with LAMMPS and the machine, which the PLATELET package shares.

#ifndef LMP_CARDIAC_HOST_H
#define LMP_CARDIAC_HOST_H

#include "lammps.h"
#include "lmptype.h"

namespace LAMMPS_NS::CardiacHost {

double machine_memory();

double simulation_time(const LAMMPS &lmp);
// Sets the clock forward to a time that was saved with a restart file, and warns if it had to.
void correct_clock(LAMMPS &lmp, double saved);

// LAMMPS clears no forces while this is 1. It offers the switch only to the OPENMP package.
int &external_force_clear(LAMMPS &lmp);

// Replaces the default skin of units micro or si, which suits neither cells nor platelets.
void replace_default_skin(LAMMPS &lmp, const char *package, double skin);

// A point beyond a shrink-wrapped boundary belongs to the nearest rank.
bool owns(const LAMMPS &lmp, const double *position);
// Around a change to the set of atoms. The second is collective.
void begin_changing_atoms(LAMMPS &lmp);
void end_changing_atoms(LAMMPS &lmp);

}    // namespace LAMMPS_NS::CardiacHost

#endif
