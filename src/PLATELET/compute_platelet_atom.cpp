// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_platelet_atom.h"

#include "atom.h"
#include "bridge/platelet_options.h"
#include "bridge/platelet_owner.h"
#include "fix_platelet_flow.h"
#include "memory.h"
#include "modify.h"
#include "particle/quantities.h"
#include "particle/swarm.h"
#include "update.h"

#include <algorithm>

using namespace LAMMPS_NS;
using namespace Platelet;

ComputePlateletAtom::ComputePlateletAtom(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), who(fmt::format("Compute {} ({})", style, id)), needs(Needs::SHAPE)
{
  PlateletOwner::of(lmp, who);
  CardiacArgs args(lmp, who, narg, arg, 3);
  do {
    const std::string name = args.word("the name of a quantity");
    args.checking([&] { quantities.push_back(&quantity_named(name)); });
    needs = std::max(needs, quantities.back()->needs);
  } while (args.more());
  peratom_flag = 1;
  size_peratom_cols = quantities.size() == 1 ? 0 : static_cast<int>(quantities.size());
}

ComputePlateletAtom::~ComputePlateletAtom()
{
  memory->destroy(array_atom);
}

void ComputePlateletAtom::init()
{
  for (const Quantity *quantity : quantities)
    if (quantity->needs != Needs::SHAPE && modify->get_fix_by_style("^platelet/flow").empty())
      error->all(FLERR, Error::NOLASTLINE, "{}: {} requires fix platelet/flow", who,
                 quantity->name);
}

void ComputePlateletAtom::compute_peratom()
{
  invoked_peratom = update->ntimestep;
  const int width = static_cast<int>(quantities.size());
  if (atom->nmax >= room) {
    room = atom->nmax + 1;
    memory->destroy(array_atom);
    memory->create(array_atom, room, width, "platelet/atom:values");
    vector_atom = array_atom[0];
  }
  std::fill_n(vector_atom, static_cast<std::size_t>(atom->nlocal) * width, 0.0);

  PlateletOwner &owner = PlateletOwner::of(lmp, who);
  owner.atoms_to_host();
  for (int i = 0; i < atom->nlocal; ++i)
    if (atom->mask[i] & groupbit)
      fill(i, {owner.swarm().traits[i].shape, owner.swarm().phi[i]}, false);
  if (needs == Needs::SHAPE) return;
  for (Fix *fix : modify->get_fix_by_style("^platelet/flow"))
    fill_from(dynamic_cast<FixPlateletFlow &>(*fix));
}

void ComputePlateletAtom::fill_from(FixPlateletFlow &fix)
{
  const Swarm &swarm = PlateletOwner::of(lmp, who).swarm();
  const Flow flow = fix.flow();
  for (int i = 0; i < atom->nlocal; ++i) {
    const Traits &body = swarm.traits[i];
    if (!(atom->mask[i] & groupbit) || !(atom->mask[i] & fix.groupbit) ||
        body.source == Traits::UNKNOWN)
      continue;
    Observed platelet{body.shape, swarm.phi[i], body.resistance, fix.options().viscosity,
                      fix.options().model};
    if (needs == Needs::FLOW) {
      const int hint = std::clamp(swarm.cell[i], 0, flow.mesh.size() - 1);
      if (const Place place = flow.find({atom->x[i][0], atom->x[i][1]}, hint))
        platelet.fluid = flow.ambient(place);
    }
    fill(i, platelet, true);
  }
}

void ComputePlateletAtom::fill(int i, const Observed &platelet, bool with_fluid)
{
  for (std::size_t column = 0; column < quantities.size(); ++column)
    if ((quantities[column]->needs != Needs::SHAPE) == with_fluid)
      array_atom[i][column] = quantities[column]->of(platelet);
}

double ComputePlateletAtom::memory_usage()
{
  return room * static_cast<double>(quantities.size() * sizeof(double) + sizeof(double *));
}
