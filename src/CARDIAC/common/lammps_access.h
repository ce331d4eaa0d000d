// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Dealings with LAMMPS's insides and with the machine, which the PLATELET package shares. What
// differs between LAMMPS releases belongs here.

#ifndef LMP_CARDIAC_LAMMPS_ACCESS_H
#define LMP_CARDIAC_LAMMPS_ACCESS_H

#include "lammps.h"
#include "lmptype.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {
class AtomVec;
class Fix;
}    // namespace LAMMPS_NS

namespace LAMMPS_NS::LammpsAccess {

// Collective: the bytes of all machines that hold a rank, or 0 if that is unknown.
double total_memory(const LAMMPS &lmp);

// Of every "group", "region", "variable" or "fix".
std::vector<std::string> ids_of(LAMMPS &lmp, const char *kind);
// "KIND NAME does not exist", with the nearest of those.
std::string no_such(LAMMPS &lmp, const char *kind, const std::string &name);

// Collective, for a package's atom style: refuses to be part of a hybrid one, checks the processor,
// and registers the citation.
void start_package(LAMMPS &lmp, const AtomVec *style, const char *who, const char *citation);

// Makes the next run do its set-up, even if it says `pre no`.
void require_set_up(LAMMPS &lmp);
// For KOKKOS, which would otherwise bring every per-atom array to the host in each step.
void touches_no_atoms(const LAMMPS &lmp, Fix &fix);

double simulation_time(const LAMMPS &lmp);
// In a step's first hook the clock shows its end. While this lives, it shows its start.
class StepBack {
 public:
  explicit StepBack(LAMMPS &lmp);
  ~StepBack();
  StepBack(const StepBack &) = delete;
  StepBack &operator=(const StepBack &) = delete;

 private:
  bigint &step;
};
// Sets the clock forward to a time that was saved with a restart file, and warns if it had to.
void correct_clock(LAMMPS &lmp, double saved);

// LAMMPS clears no forces while this is 1. It offers the switch only to the OPENMP package.
int &external_force_clear(LAMMPS &lmp);

// After `pre no`, LAMMPS would have energy and virial tallied for every output, asked for or not.
void list_timed_computes(LAMMPS &lmp);

// Replaces the default skin of units micro or si, which suits neither cells nor platelets.
void replace_default_skin(LAMMPS &lmp, const char *package, double skin);

// LAMMPS warns of a communication cutoff of 0, and of one that a pair style has to raise.
void avoid_zero_cutoff(LAMMPS &lmp, double um);

// Whether no fixed boundary excludes a point, and its image flags can count the periods to it.
bool admits(const LAMMPS &lmp, const double *position);
// A point beyond a shrink-wrapped boundary belongs to the nearest rank.
bool owns(const LAMMPS &lmp, const double *position);
// The same for a rank with this subdomain.
bool owns(const LAMMPS &lmp, const double *position, const double *low, const double *high);
// Of atom or molecule IDs; 0 if there is none.
tagint highest(const tagint *ids, int count);
// Collective, before Irregular moves atoms: a tiled layout finds no owner until it is set up.
void prepare_migration(LAMMPS &lmp);
// Around a change to the set of atoms. The second is collective.
void begin_changing_atoms(LAMMPS &lmp);
void end_changing_atoms(LAMMPS &lmp);

}    // namespace LAMMPS_NS::LammpsAccess

#endif
