#include "compute_cardiac_shape.h"

#include "cardiac_input.h"
#include "cardiac_tissue.h"
#include "domain.h"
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

void ComputeCardiacShape::compute_vector()
{
  invoked_vector = update->ntimestep;
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  reporting(error, FLERR, who, [&] {
    if (auto &bodies = tissue.engine().bodies) bodies->write_back();
    if (std::exchange(chosen_at_build, tissue.builds) != tissue.builds || !shape)
      shape.emplace(tissue.team, tissue.store.cells, groupbit, domain->dimension == 3);
    ratios = shape->measure(tissue.store.cells);
  });
}
