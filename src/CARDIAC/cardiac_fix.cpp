#include "cardiac_fix.h"

#include "comm.h"
#include "group.h"

using namespace LAMMPS_NS;

void CardiacFix::warn_if_no_cells() const
{
  const auto &cells = tissue->store.cells;
  const bool here =
      std::any_of(cells.begin(), cells.end(), [&](auto &cell) { return cell.groups & groupbit; });
  if (!tissue->team.any(here) && comm->me == 0)
    error->warning(FLERR, "{} acts on nothing: no cell has its centre disc in group {}", who,
                   group->names[igroup]);
}
