#include "cardiac_host.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "error.h"
#include "integrate.h"
#include "neighbor.h"
#include "update.h"

#include <algorithm>
#include <cmath>
#include <unistd.h>

namespace LAMMPS_NS::CardiacHost {

double machine_memory()
{
  return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
}

double simulation_time(const LAMMPS &lmp)
{
  const Update &update = *lmp.update;
  return update.atime + static_cast<double>(update.ntimestep - update.atimestep) * update.dt;
}

// A restart file from the middle of a run holds the time at which that run began, and LAMMPS adds
// the steps since then only if the deck repeats its timestep command.
void correct_clock(LAMMPS &lmp, double saved)
{
  if (saved < simulation_time(lmp) + 0.5 * lmp.update->dt) return;
  if (lmp.comm->me == 0)
    lmp.error->warning(FLERR,
                       "The restart file was written at time {}, but LAMMPS's clock reads {}, as "
                       "the timestep command was not repeated. The clock has been corrected",
                       saved, simulation_time(lmp));
  lmp.update->atime = saved;
  lmp.update->atimestep = lmp.update->ntimestep;
}

int &external_force_clear(LAMMPS &lmp)
{
  struct Access : Integrate {
    static int &of(Integrate &integrate) { return integrate.*&Access::external_force_clear; }
  };
  return Access::of(*lmp.update->integrate);
}

void replace_default_skin(LAMMPS &lmp, const char *package, double skin)
{
  if (lmp.neighbor->skin != (std::string(lmp.update->unit_style) == "si" ? 1e-3 : 0.1)) return;
  lmp.neighbor->skin = skin;
  if (lmp.comm->me == 0) utils::logmesg(&lmp, "{}: neighbor skin set to {}\n", package, skin);
}

bool owns(const LAMMPS &lmp, const double *position)
{
  const Domain &domain = *lmp.domain;
  for (int d = 0; d < 3; ++d) {
    const double inside =
        std::clamp(position[d], domain.boxlo[d], std::nextafter(domain.boxhi[d], -HUGE_VAL));
    if (inside < domain.sublo[d] || inside >= domain.subhi[d]) return false;
  }
  return true;
}

void begin_changing_atoms(LAMMPS &lmp)
{
  if (lmp.atom->map_style != Atom::MAP_NONE) lmp.atom->map_clear();
  lmp.atom->nghost = 0;
}

void end_changing_atoms(LAMMPS &lmp)
{
  Atom &atom = *lmp.atom;
  const bigint own = atom.nlocal;
  MPI_Allreduce(&own, &atom.natoms, 1, MPI_LMP_BIGINT, MPI_SUM, lmp.world);
  if (atom.map_style == Atom::MAP_NONE) return;
  atom.map_init();
  atom.map_set();
}

}    // namespace LAMMPS_NS::CardiacHost
