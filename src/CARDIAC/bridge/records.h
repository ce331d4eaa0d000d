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

  // Drops the cells whose centre disc has left, and copies each cell's type and groups.
  void index();
  // The cells of our discs, whose centre disc may be elsewhere.
  std::vector<Cardiac::CellId> foreign_cells() const;
  // The box's lengths; 0 along an axis that is not periodic.
  Cardiac::Vec3 period() const;

  Cardiac::CellStore store;
  std::vector<Disc> discs;         // of each atom
  std::vector<int> center_atom;    // of each cell, as of the last index()
  const Cardiac::Communicator ranks;
  TissueOwner &owner;
};

}    // namespace LAMMPS_NS

#endif
