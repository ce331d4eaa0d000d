#include "fix_cardiac_hold.h"

using namespace LAMMPS_NS;

FixCardiacHold::FixCardiacHold(LAMMPS *lmp, int narg, char **arg) : CardiacFix(lmp, narg, arg)
{
  vector_flag = 1;
  size_vector = 3;
  global_freq = 1;
  extvector = 1;

  const Cardiac::Words freedoms{"x", "y", "z", "rx", "ry", "rz"};
  CardiacArgs args = arguments(narg, arg);
  hold.group = groupbit;
  do {
    const std::string name = args.choice("degree of freedom", freedoms);
    hold.held[std::find(freedoms.begin(), freedoms.end(), name) - freedoms.begin()] = true;
  } while (args.more());
}

void FixCardiacHold::contribute(Cardiac::Plan &plan)
{
  warn_if_no_cells();
  plan.holds.push_back(hold);
}

double FixCardiacHold::compute_vector(int component)
{
  double reaction = 0.0;
  reporting(error, FLERR, who, [&] {
    CardiacTissue &cells = CardiacTissue::of(lmp, who);
    Cardiac::Engine &engine = cells.engine();
    if (!engine.bodies) return;    // nothing has run yet
    engine.exert_contacts();
    cells.mirror().gather_forces();
    reaction = engine.bodies->reaction(hold)[component];
  });
  return reaction;
}
