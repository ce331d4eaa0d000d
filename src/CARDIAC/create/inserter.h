// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Turns cells into atoms, each on the rank whose subdomain it is in.

#ifndef LMP_CARDIAC_INSERTER_H
#define LMP_CARDIAC_INSERTER_H

#include "bridge/tissue.h"

namespace LAMMPS_NS {

// Every rank is shown every cell, in the same order, and keeps its own part; or is sent that part.
class CardiacInserter : protected Pointers {
 public:
  // Collective.
  CardiacInserter(LAMMPS *lmp, CardiacTissue &tissue);

  // The most cells of this size that IDs and memory allow, and which of the two it is.
  std::pair<bigint, std::string> capacity(int discs) const;
  bigint spare_tags() const { return MAXTAGINT - 1 - std::max(highest_tag, highest_molecule); }
  // Whether no disc would be beyond a fixed boundary.
  bool fits(const Cardiac::Body &body) const;

  // Whether this rank would keep the cell's record.
  bool keeps(const Cardiac::Body &body) const;

  // Showing it every cell beforehand lets the per-atom arrays grow once, not a thousand times.
  void expect(const Cardiac::Body &body);
  // Its atom IDs follow those in use, after `skipped` more. Its discs have its groups and type,
  // unless they are given their own.
  void insert(const Cardiac::Cell &cell, bigint skipped, const int *masks = nullptr,
              const int *types = nullptr);

  // The same two for cells that only one rank knows. Each rank calls expect_somewhere() for its
  // own, and then all call share_expected(), and deliver() as often as each other.
  struct Parcel {
    Cardiac::Cell cell;
    bigint skipped;
  };
  void expect_somewhere(const Cardiac::Body &body);
  void share_expected();
  void deliver(const std::vector<Parcel> &parcels);
  // Collective, before those.
  void learn_subdomains();

  // Collective.
  void finish();

  // Before any insertion.
  Cardiac::CellId highest_id() const { return highest_molecule; }

 private:
  bool ours(const Cardiac::Body &body, int disc, double *position, imageint &image) const;
  void make_room();
  int owner_of(const Cardiac::Body &body, int disc);

  CardiacTissue &tissue;
  bigint highest_tag = 0, highest_molecule = 0;
  bigint expected_atoms = 0, expected_cells = 0;
  int first_new_atom, first_unspared;
  std::vector<std::array<double, 6>> subdomains;
  std::vector<double> expected_of_ranks;    // atoms, and then cells
  int last_owner = 0;
};

}    // namespace LAMMPS_NS

#endif
