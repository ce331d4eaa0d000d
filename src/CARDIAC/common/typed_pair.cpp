// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/typed_pair.h"

#include "atom.h"
#include "common/arguments.h"
#include "common/lammps_access.h"
#include "memory.h"

#include <algorithm>

using namespace LAMMPS_NS;

CardiacTypedPair::CardiacTypedPair(LAMMPS *lmp, const std::string &name) :
    Pair(lmp), who("Pair style " + name)
{
  single_enable = 0;
  restartinfo = 0;
  no_virial_fdotr_compute = 1;
}

CardiacTypedPair::~CardiacTypedPair()
{
  if (!allocated) return;
  memory->destroy(setflag);
  memory->destroy(cutsq);
}

void CardiacTypedPair::allocate()
{
  allocated = 1;
  const int width = atom->ntypes + 1;
  memory->create(setflag, width, width, "pair:setflag");
  memory->create(cutsq, width, width, "pair:cutsq");
  std::fill_n(setflag[0], width * width, 0);
  std::fill_n(cutsq[0], width * width, 0.0);
  line_given = Cardiac::TypePairs<int>(atom->ntypes);
}

void CardiacTypedPair::settings(int narg, char **arg)
{
  CardiacArgs(lmp, who, narg, arg).finish();
}

void CardiacTypedPair::coeff(int narg, char **arg)
{
  LammpsAccess::require_set_up(*lmp);
  if (!allocated) allocate();
  int ilo = 0, ihi = 0, jlo = 0, jhi = 0;
  utils::bounds(FLERR, arg[0], 1, atom->ntypes, ilo, ihi, error);
  utils::bounds(FLERR, arg[1], 1, atom->ntypes, jlo, jhi, error);
  CardiacArgs args(lmp, who, narg, arg, 2);
  const int line = read(args);
  args.finish();
  if (ilo > jhi) args.fail("no pair of types has I <= J");
  for (int i = ilo; i <= ihi; ++i)
    for (int j = std::max(i, jlo); j <= jhi; ++j) {
      line_given.set(i, j, line);
      setflag[i][j] = 1;
    }
}

void CardiacTypedPair::init_style()
{
  line_in_use = Cardiac::TypePairs<int>(atom->ntypes);
}

// Under a hybrid style this is called only for the pairs of types that are ours.
double CardiacTypedPair::init_one(int i, int j)
{
  if (!setflag[i][j])
    error->all(FLERR, Error::NOLASTLINE,
               "{} has no pair_coeff for types {} and {}, and does not mix", who, i, j);
  line_in_use.set(i, j, *line_given(i, j));
  return 0.0;
}
