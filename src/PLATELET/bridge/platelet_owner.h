// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What every form of atom style platelet offers to the package's other styles.

#ifndef LMP_PLATELET_OWNER_H
#define LMP_PLATELET_OWNER_H

#include "lammps.h"

#include <string>

namespace Platelet {
class Swarm;
struct Traits;
}    // namespace Platelet

namespace LAMMPS_NS {

class PlateletOwner {
 public:
  virtual ~PlateletOwner() noexcept(false) {}    // as LAMMPS's own destructors are

  // The atom style in use, or an error from `who`. Keep no pointer: `replicate` replaces it.
  static PlateletOwner &of(LAMMPS *lmp, const std::string &who);

  virtual Platelet::Swarm &swarm() = 0;
  // Also gives the atom the mass and the collision radius of its shape.
  virtual void make_platelet(int i, const Platelet::Traits &body, double phi) = 0;

  // Around a change to LAMMPS's own arrays outside a run, for the sake of Kokkos.
  virtual void atoms_to_host() {}
  virtual void atoms_changed() {}

  bool set_up = false;    // a run has been, since `replicate` made this
};

}    // namespace LAMMPS_NS

#endif
