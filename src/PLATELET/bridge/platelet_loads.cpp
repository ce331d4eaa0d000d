// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/platelet_loads.h"

#include "atom.h"
#include "common/communicator.h"

#include <algorithm>

using namespace LAMMPS_NS;

void PlateletLoads::remember()
{
  loads.resize(atom->nlocal);
  for (int i = 0; i < atom->nlocal; ++i) {
    loads[i].tag = atom->tag[i];
    std::copy_n(atom->f[i], 3, loads[i].force.begin());
    std::copy_n(atom->torque[i], 3, loads[i].torque.begin());
  }
}

void PlateletLoads::restore()
{
  const Cardiac::Communicator ranks(world);
  const auto has_tag = [](const Load &load, tagint tag) { return load.tag == tag; };
  if (!ranks.any(
          !std::equal(loads.begin(), loads.end(), atom->tag, atom->tag + atom->nlocal, has_tag)))
    return;
  std::vector<Load> all = ranks.gather(loads);
  const auto by_tag = [](const Load &a, const Load &b) { return a.tag < b.tag; };
  std::sort(all.begin(), all.end(), by_tag);
  for (int i = 0; i < atom->nlocal; ++i) {
    Load load{atom->tag[i], {}, {}};
    const auto found = std::lower_bound(all.begin(), all.end(), load, by_tag);
    if (found != all.end() && found->tag == load.tag) load = *found;
    std::copy_n(load.force.begin(), 3, atom->f[i]);
    std::copy_n(load.torque.begin(), 3, atom->torque[i]);
  }
}
