// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_cardiac_electrogram.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "engine/electrics/electrics.h"
#include "tissue/origin.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

ComputeCardiacElectrogram::ComputeCardiacElectrogram(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), who(fmt::format("Compute {} ({})", style, id))
{
  CardiacTissue::of(lmp, who);
  CardiacArgs args(lmp, who, narg, arg, 3);
  while (args.more()) {
    if (args.choice("keyword", {"point", "conductivity"}) == "point")
      electrodes.push_back({args.number("x"), args.number("y"), args.number("z")});
    else
      conductivity = args.positive("the conductivity");
  }
  if (electrodes.empty()) args.fail("give at least one electrode, as 'point X Y Z'");
  potentials.resize(electrodes.size());
  vector = potentials.data();
  vector_flag = 1;
  size_vector = static_cast<int>(electrodes.size());
  extvector = 0;
  dynamic_group_allow = 0;
}

// What enters a cell through its junctions leaves through its membrane, as a point source in an
// unbounded conductor: I / (4 pi sigma r).
void ComputeCardiacElectrogram::compute_vector()
{
  invoked_vector = update->ntimestep;
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  reporting(error, FLERR, who, [&] {
    Engine &engine = tissue.engine();
    if (!engine.plan.junctions) throw Failure("it requires pair style cardiac/junction");
    engine.conduct();
    const double *current = engine.find<Electrics>()->junction_current.read()[0];
    // A pA over a S/m and a um is a uV.
    const double to_mv = 1e-3 * CardiacUnits(lmp, who).um / (4.0 * PI * conductivity);
    std::fill(potentials.begin(), potentials.end(), 0.0);
    engine.records(Aspect::POSITIONS).for_each_cell([&](int slot, const Cell &cell) {
      const double layers = Origin::of(cell).layers;
      for (int n = 0; n < size_vector && (cell.groups & groupbit); ++n) {
        const Vec3 apart =
            nearest_image(Vec3::of(electrodes[n].data()) - cell.body.position, engine.plan.period);
        potentials[n] += to_mv * layers * current[slot] / max(apart.norm(), cell.body.shape.radius);
      }
    });
    tissue.ranks.reduce(potentials.data(), size_vector, MPI_SUM);
  });
}
