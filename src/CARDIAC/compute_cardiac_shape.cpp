// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_cardiac_shape.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "domain.h"
#include "engine/measures/tissue_shape.h"
#include "update.h"

using namespace LAMMPS_NS;

ComputeCardiacShape::ComputeCardiacShape(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), who(fmt::format("Compute {} ({})", style, id))
{
  CardiacTissue::of(lmp, who);
  CardiacArgs(lmp, who, narg, arg, 3).finish();
  vector_flag = 1;
  size_vector = 3;
  extvector = 0;
  dynamic_group_allow = 0;
  vector = ratios.data();
}

ComputeCardiacShape::~ComputeCardiacShape() = default;

void ComputeCardiacShape::init()
{
  shape.reset();
}

void ComputeCardiacShape::compute_vector()
{
  invoked_vector = update->ntimestep;
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  reporting(error, FLERR, who, [&] {
    tissue.engine();
    const auto &cells = tissue.cells(Cardiac::Aspect::POSITIONS);
    if (std::exchange(chosen_at_build, tissue.builds()) != tissue.builds() || !shape)
      shape = std::make_unique<Cardiac::TissueShape>(tissue.ranks, cells, groupbit,
                                                     domain->dimension == 3);
    ratios = shape->measure(cells);
  });
}
