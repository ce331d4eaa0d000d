// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_cardiac_velocity.h"

#include "atom.h"
#include "bridge/tissue.h"
#include "common/arguments.h"
#include "common/lammps_access.h"
#include "engine/measures/wave_velocity.h"
#include "fix_cardiac_activation.h"
#include "modify.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// Longer than a junction can delay a wave, and shorter than any refractory period.
constexpr double WINDOW_MS = 30.0;

}    // namespace

ComputeCardiacVelocity::ComputeCardiacVelocity(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), who(fmt::format("Compute {} ({})", style, id)),
    window(WINDOW_MS * CardiacUnits(lmp, who).ms), shown(VELOCITY_COLUMNS, vector_atom, array_atom)
{
  CardiacTissue::of(lmp, who);
  CardiacArgs args(lmp, who, narg, arg, 3);
  fix_id = args.word("the ID of a fix cardiac/activation");
  while (args.more()) {
    args.choice("keyword", {"window"});
    window = args.positive("the window");
  }
  peratom_flag = 1;
  size_peratom_cols = VELOCITY_COLUMNS;
  dynamic_group_allow = 0;
}

FixKey ComputeCardiacVelocity::timing_key() const
{
  const Fix *named = modify->get_fix_by_id(fix_id);
  const auto *fix = dynamic_cast<const FixCardiacActivation *>(named);
  if (!fix)
    error->all(FLERR, Error::NOLASTLINE, "{}: no fix cardiac/activation has the ID {}{}", who,
               fix_id, named ? "" : ": " + LammpsAccess::no_such(*lmp, "fix", fix_id));
  return fix->key();
}

void ComputeCardiacVelocity::compute_peratom()
{
  invoked_peratom = update->ntimestep;
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  reporting(error, FLERR, who, [&] {
    Engine &engine = tissue.engine();
    const FixKey key = timing_key();
    for (Beats *beats : engine.all<Beats>())
      if (beats->key == key)
        return shown.fill(tissue, atom->nlocal, groupbit, wave_velocities(engine, *beats, window));
    throw Failure("fix ", fix_id, " has not yet run");
  });
}
