// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/pair_base.h"

#include "bridge/tissue.h"

using namespace LAMMPS_NS;

CardiacPair::~CardiacPair()
{
  CardiacTissue::outdate_plan(lmp);
}

void CardiacPair::coeff(int narg, char **arg)
{
  CardiacTissue::of(lmp, who);
  CardiacTissue::outdate_plan(lmp);
  CardiacTypedPair::coeff(narg, arg);
}

void CardiacPair::init_style()
{
  tissue = &CardiacTissue::of(lmp, who);
  CardiacTypedPair::init_style();
}
