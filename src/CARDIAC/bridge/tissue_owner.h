// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What every form of atom style cardiac offers to the rest of the package.

#ifndef LMP_CARDIAC_TISSUE_OWNER_H
#define LMP_CARDIAC_TISSUE_OWNER_H

#include "bridge/forward.h"

#include <memory>

namespace LAMMPS_NS {

class TissueOwner {
 public:
  virtual ~TissueOwner() noexcept(false) = default;

  virtual CardiacTissue &tissue() = 0;
  virtual CardiacStepper &stepper() = 0;
  virtual std::unique_ptr<Cardiac::Backend> make_backend() const = 0;
  // Before and after we use the per-atom arrays on the host.
  virtual void atoms_to_host() {}
  virtual void atoms_changed() {}
  // At the start of a step, for tests of those two.
  virtual void offer_atoms_to_device() {}
};

}    // namespace LAMMPS_NS

#endif
