// The engine moves cells, but stock LAMMPS sees discs. This keeps the discs true when they are
// read, and hands the forces that stock styles put on them to their cells.

#ifndef LMP_CARDIAC_DISCS_H
#define LMP_CARDIAC_DISCS_H

#include "engine/engine.h"
#include "pointers.h"

namespace LAMMPS_NS {

class CardiacTissue;
class Pair;

// How the stock styles of a deck use discs.
struct DiscUse {
  bool pushed = false;           // some style may add forces, in every step
  bool forces_edited = false;    // some style reads or replaces them, in every step
  bool read_now = false;         // something looks at discs in this step
};

// The image flags of an atom that is this far from its unwrapped position.
imageint image_flags(const Cardiac::Vec3 &offset, const Cardiac::Vec3 &period);

// Every function is collective.
class CardiacDiscs : protected Pointers {
 public:
  // Throws a Cardiac::Failure if discs have gone missing.
  CardiacDiscs(LAMMPS *lmp, CardiacTissue &tissue, Cardiac::Engine &engine);

  // Positions, radii and velocities. Before the kick, velocities are half a step old.
  void place(bool kicked);

  // At the start of each force calculation.
  void forget_forces() { contacts_added = gathered = false; }
  void clear_forces();
  // Adds the contact forces to the discs, and tallies what the pair style's flags ask for.
  void add_contact_forces(Pair *pair);
  // Adds the forces of stock styles to the cells' loads, once.
  void gather_forces();

  // The atom ID of each disc of each slot, as [slot][disc], with `width` discs to a slot.
  std::vector<double> atom_ids(int &width) const;

  // Local: the slot of an atom's cell, or -1.
  int slot_of(int atom_index) const { return slots[atom_index]; }

 private:
  // Per-disc sums: force and torque, then energy and virial if they are asked for.
  enum Sum { FORCE, TORQUE = FORCE + 3, ENERGY = TORQUE + 3, VIRIAL, SUMS = VIRIAL + 6 };
  using Share = std::array<double, SUMS>;
  // What the two discs of a contact get. Adds the contact to the pair style's totals.
  static std::array<Share, 2> shares_of(const Cardiac::ContactView &contact, Pair *pair);
  void deliver(int i, const double *sum, Pair *pair);
  // Of each disc of each own slot, as [slot][disc]; -1 if it is not on this rank.
  std::vector<int> atom_indices() const;

  CardiacTissue &tissue;
  Cardiac::Engine &engine;
  std::vector<int> slots;
  int most_discs = 1;
  bool contacts_added = false, gathered = true;
};

}    // namespace LAMMPS_NS

#endif
