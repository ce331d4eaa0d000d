// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/platelet_owner.h"

#include "atom.h"
#include "atom_vec.h"
#include "domain.h"
#include "error.h"

using namespace LAMMPS_NS;

PlateletOwner &PlateletOwner::of(LAMMPS *lmp, const std::string &who)
{
  auto *owner = dynamic_cast<PlateletOwner *>(lmp->atom->avec);
  if (!owner)
    lmp->error->all(FLERR, "{} requires atom_style platelet, not {}", who, lmp->atom->atom_style);
  if (lmp->domain->triclinic) lmp->error->all(FLERR, "{} requires an orthogonal box", who);
  return *owner;
}
