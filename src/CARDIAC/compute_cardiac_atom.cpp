// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_cardiac_atom.h"

#include "atom.h"
#include "bridge/tissue.h"
#include "common/arguments.h"
#include "engine/measures/readout.h"
#include "update.h"

using namespace LAMMPS_NS;

ComputeCardiacAtom::ComputeCardiacAtom(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), who(fmt::format("Compute {} ({})", style, id)),
    shown(narg - 3, vector_atom, array_atom)
{
  CardiacTissue::of(lmp, who);
  CardiacArgs args(lmp, who, narg, arg, 3);
  do names.push_back(args.word("the name of a quantity"));
  while (args.more());
  peratom_flag = 1;
  size_peratom_cols = names.size() == 1 ? 0 : static_cast<int>(names.size());
  dynamic_group_allow = 0;
}

// Only now are the models known, since fixes may follow computes in the deck.
void ComputeCardiacAtom::setup()
{
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  const Cardiac::Plan &plan = tissue.engine().plan;
  checked_at_build = tissue.builds();
  const Cardiac::Words valid = readable_names(plan);
  for (const auto &name : names)
    if (std::find(valid.begin(), valid.end(), name) == valid.end())
      error->all(FLERR, Error::NOLASTLINE, "{}: {}", who, why_unreadable(name, plan));
}

void ComputeCardiacAtom::compute_peratom()
{
  invoked_peratom = update->ntimestep;
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  reporting(error, FLERR, who, [&] {
    Cardiac::Engine &engine = tissue.engine();
    if (checked_at_build != tissue.builds()) setup();
    shown.fill(tissue, atom->nlocal, groupbit, read_out(engine, names));
    for (int column = 0; column < shown.width; ++column) {
      if (names[column] != "center") continue;
      const auto &discs = tissue.records(0).discs;
      for (int i = 0; i < atom->nlocal; ++i)
        if (discs[i].cell < 0) shown.row(i)[column] = 0.0;
    }
  });
}
