// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The records of a rank's cells, and the atoms that are their discs.

#ifndef LMP_CARDIAC_RECORDS_H
#define LMP_CARDIAC_RECORDS_H

#include "bridge/tissue_owner.h"
#include "common/communicator.h"
#include "pointers.h"
#include "tissue/cell_store.h"

namespace LAMMPS_NS {

class CardiacRecords : protected Pointers {
 public:
  // What an atom is to us.
  struct Disc {
    int index = -1;    // within its cell; -1 if it is in none
    int cell = -1;     // in `store`, for a centre disc
  };

  CardiacRecords(LAMMPS *lmp, TissueOwner &owner) : Pointers(lmp), ranks(world), owner(owner) {}

  // Drops the cells that have gone to other ranks. Returns whether bonded ones have been deleted.
  bool drop_departed();
  // Drops every cell whose centre disc is gone, and copies each cell's type and groups.
  void index();
  // As of the last index(), whether a centre disc has been given another molecule ID since.
  bool renumbered() const;
  // The cells of our discs, whose centre disc may be elsewhere.
  std::vector<Cardiac::CellId> foreign_cells() const;
  // The box's lengths; 0 along an axis that is not periodic.
  Cardiac::Vec3 period() const;
  // How far a centre disc is from where its record has it.
  Cardiac::Vec3 displacement(const Cardiac::Cell &cell, int center) const;
  // For the atoms that `replicate` has just made. `origins` has where each cell's centre disc was.
  void take_as_copies(const std::vector<std::array<double, 3>> &origins);

  // Lets the system have the pages of velocities, forces and torques that are 0, from this atom on.
  void spare_zeros(int first_atom) const;
  // Whether a cell's discs do not show its velocities. A saved cell says so in its FixData.
  bool hides_velocities(const Cardiac::Cell &cell) const;
  static Cardiac::FixKey hidden_key();

  Cardiac::CellStore store;
  std::vector<Disc> discs;         // of each atom
  std::vector<int> center_atom;    // of each cell, as of the last index()
  std::vector<int> departed;       // cells that have been sent away since then
  bool replicated = false;         // since the last survey
  bool lean = false;               // discs show only where they are
  // The number of atoms that the last insertion of cells left; -1 once any has been moved.
  int atoms_after_insertion = -1;
  const Cardiac::Communicator ranks;
  TissueOwner &owner;
};

}    // namespace LAMMPS_NS

#endif
