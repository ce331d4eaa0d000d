#include "pair_cardiac_junction.h"

#include "update.h"

using namespace LAMMPS_NS;

Cardiac::JunctionCoefficients PairCardiacJunction::read(CardiacArgs &args)
{
  if (utils::strmatch(args.peek(), "^[vV]e")) {
    args.choice("keyword", {"velocity"});
    return {0.0, 0.0, args.positive("the velocity along the fibres"),
            args.positive("the velocity across them")};
  }
  const double conductance = args.non_negative("the conductance");
  if (!args.more()) return {conductance, conductance};
  args.choice("keyword", {"side"});
  return {conductance, args.non_negative("the side conductance")};
}

void PairCardiacJunction::contribute(Cardiac::Plan &plan)
{
  if (plan.junctions) throw Cardiac::Failure("pair style cardiac/junction can be listed only once");
  plan.junctions = in_use;
}

// The currents are needed only if the next time step ends a step of the cell models.
void PairCardiacJunction::compute(int eflag, int vflag)
{
  ev_init(eflag, vflag);
  Cardiac::Engine &engine = tissue->engine();
  if ((update->ntimestep + 1) % engine.plan.every == 0) engine.conduct();
}
