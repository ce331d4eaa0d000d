// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Finds the discs of different cells that lie close enough to be bonded.

#ifndef LMP_CARDIAC_CONTACT_SEARCH_H
#define LMP_CARDIAC_CONTACT_SEARCH_H

#include "tissue/cell.h"

#include <functional>

namespace Cardiac {

// A cell, or a periodic image of one, placed near the box.
struct Candidate {
  CellId id;
  Clump shape;
  Vec3 position, axis, side;
  std::array<int, 3> periods;    // position less the cell's own, in box lengths
  CellId filling = 0;            // as MeshPlace has it

  static Candidate of(CellId id, const Body &body, CellId filling = 0)
  {
    return {id, body.shape, body.position, body.axis, body.frame().side, {}, filling};
  }
};

constexpr double END_ON = 0.75;    // cosine between an end contact's normal and the axis

// At rest as discs i and j lie, for `a` to keep. Throws a Failure if they coincide, unless both are
// from meshes.
Contact contact_between(const Candidate &a, int i, const Candidate &b, int j);
// The same for their two nearest discs.
Contact nearest_contact(const Candidate &a, const Candidate &b);

class ContactSearch {
 public:
  // `reach` is at least the distance between the middles of any two cells that can be bonded.
  ContactSearch(std::vector<Candidate> unsorted, double gap, double reach);

  // The contacts that `cell` keeps, sorted. Throws a Failure if two discs coincide.
  std::vector<Contact> contacts_of(const Candidate &cell,
                                   const std::function<bool(const Candidate &)> &may_join) const;

 private:
  using Bin = std::array<std::int64_t, 3>;
  Bin bin_of(const Vec3 &point) const;
  std::size_t first_from(const Bin &bin, std::size_t &last) const;
  void add_contacts(const Candidate &a, const Candidate &b, std::vector<Contact> &contacts) const;

  std::vector<Candidate> candidates;
  std::vector<std::pair<Bin, int>> bins;    // of each, sorted, so that empty space costs no memory
  mutable std::array<std::size_t, 9> last_places{};
  double gap, reach;
};

}    // namespace Cardiac

#endif
