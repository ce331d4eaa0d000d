// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair_platelet_contact.h"

#include "atom.h"
#include "bridge/platelet_owner.h"
#include "common/arguments.h"
#include "common/communicator.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "neigh_list.h"
#include "neighbor.h"
#include "particle/shape.h"

using namespace LAMMPS_NS;

int PairPlateletContact::read(CardiacArgs &args)
{
  stiffnesses.push_back(args.non_negative("the stiffness"));
  return static_cast<int>(stiffnesses.size()) - 1;
}

void PairPlateletContact::init_style()
{
  PlateletOwner::of(lmp, who).atoms_to_host();
  CardiacTypedPair::init_style();
  // A stock fix may insert the mean platelet during the run.
  double largest = Platelet::NOMINAL_SHAPE.radius() * CardiacUnits(lmp, who).um;
  for (int i = 0; i < atom->nlocal; ++i) largest = std::max(largest, atom->radius[i]);
  reach = 2.0 * Cardiac::Communicator(world).most(largest);
  // LAMMPS would fill the memory with periodic images.
  if (reach > std::max(domain->xprd, domain->yprd))
    error->all(FLERR, Error::NOLASTLINE, "{}: a platelet is {} wide, which is more than the box",
               who, reach);
  stiffest = 0.0;
  neighbor->add_request(this);
}

double PairPlateletContact::init_one(int i, int j)
{
  CardiacTypedPair::init_one(i, j);
  stiffest = std::max(stiffest, stiffnesses[*line_in_use(i, j)]);
  return reach;
}

void PairPlateletContact::compute(int eflag, int vflag)
{
  ev_init(eflag, vflag);
  double **x = atom->x, **f = atom->f;
  for (int n = 0; n < list->inum; ++n) {
    const int i = list->ilist[n];
    for (int m = 0; m < list->numneigh[i]; ++m) {
      const int j = list->firstneigh[i][m] & NEIGHMASK;
      const double apart[3] = {x[i][0] - x[j][0], x[i][1] - x[j][1], x[i][2] - x[j][2]};
      const double square = apart[0] * apart[0] + apart[1] * apart[1] + apart[2] * apart[2];
      const double touching = atom->radius[i] + atom->radius[j];
      if (square >= touching * touching || square == 0.0) continue;

      const double distance = std::sqrt(square), overlap = touching - distance;
      const double push = stiffnesses[*line_in_use(atom->type[i], atom->type[j])] * overlap;
      for (int d = 0; d < 3; ++d) {
        f[i][d] += push * apart[d] / distance;
        if (force->newton_pair || j < atom->nlocal) f[j][d] -= push * apart[d] / distance;
      }
      if (evflag)
        ev_tally(i, j, atom->nlocal, force->newton_pair, 0.5 * push * overlap, 0.0, push / distance,
                 apart[0], apart[1], apart[2]);
    }
  }
}

void *PairPlateletContact::extract(const char *name, int &dimension)
{
  dimension = 0;
  return std::string(name) == "stiffest" ? &stiffest : nullptr;
}
