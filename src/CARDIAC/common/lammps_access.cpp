// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/lammps_access.h"

#include "atom.h"
#include "atom_masks.h"
#include "citeme.h"
#include "comm.h"
#include "common/communicator.h"
#include "common/reporting.h"
#include "domain.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "integrate.h"
#include "library.h"
#include "modify.h"
#include "neighbor.h"
#include "pair.h"
#include "update.h"
#include "util/processor.h"
#include "util/text.h"

#include <algorithm>
#include <cmath>
#include <unistd.h>

namespace LAMMPS_NS::LammpsAccess {

double total_memory(const LAMMPS &lmp)
{
  char name[MPI_MAX_PROCESSOR_NAME] = {};
  int length = 0;
  MPI_Get_processor_name(name, &length);
  auto machine = static_cast<bigint>(std::hash<std::string>()(name));
  std::vector<bigint> machines(lmp.comm->nprocs);
  MPI_Allgather(&machine, 1, MPI_LMP_BIGINT, machines.data(), 1, MPI_LMP_BIGINT, lmp.world);
  const auto sharers = static_cast<double>(std::count(machines.begin(), machines.end(), machine));
  const auto pages = static_cast<double>(std::max(0L, sysconf(_SC_PHYS_PAGES)));
  return Cardiac::Communicator(lmp.world).sum(pages * static_cast<double>(sysconf(_SC_PAGESIZE)) /
                                              sharers);
}

std::vector<std::string> ids_of(LAMMPS &lmp, const char *kind)
{
  Cardiac::Words ids;
  char id[256];
  for (int n = 0; n < lammps_id_count(&lmp, kind); ++n)
    if (lammps_id_name(&lmp, kind, n, id, sizeof(id))) ids.emplace_back(id);
  return ids;
}

std::string no_such(LAMMPS &lmp, const char *kind, const std::string &name)
{
  return fmt::format("{} {} does not exist{}", kind, name,
                     Cardiac::suggestion(name, ids_of(lmp, kind)));
}

void start_package(LAMMPS &lmp, const AtomVec *style, const char *who, const char *citation)
{
  if (lmp.atom->avec != style) lmp.error->all(FLERR, "{} cannot be part of atom style hybrid", who);
  reporting(lmp.error, FLERR, who, [&] {
    Cardiac::Communicator(lmp.world).together([] {
      Cardiac::require_instructions(Cardiac::KERNELS_COMPILED_FOR, "this build",
                                    "Build again with -DCARDIAC_ARCH=portable");
    });
  });
  if (lmp.citeme) lmp.citeme->add(citation);
}

void require_set_up(LAMMPS &lmp)
{
  if (lmp.update) lmp.update->first_update = 0;    // it is gone when LAMMPS shuts down
}

// Later releases refuse a fix that calls itself kokkosable in a run without Kokkos.
void touches_no_atoms(const LAMMPS &lmp, Fix &fix)
{
  fix.kokkosable = lmp.kokkos ? 1 : 0;
  fix.datamask_read = fix.datamask_modify = EMPTY_MASK;
}

double simulation_time(const LAMMPS &lmp)
{
  const Update &update = *lmp.update;
  return update.atime + static_cast<double>(update.ntimestep - update.atimestep) * update.dt;
}

StepBack::StepBack(LAMMPS &lmp) : step(lmp.update->ntimestep)
{
  --step;
}

StepBack::~StepBack()
{
  ++step;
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

void list_timed_computes(LAMMPS &lmp)
{
  struct Access : Modify {
    static void on(Modify &modify) { (modify.*&Access::list_init_compute)(); }
  };
  Access::on(*lmp.modify);
}

void replace_default_skin(LAMMPS &lmp, const char *package, double skin)
{
  if (lmp.neighbor->skin != (std::string(lmp.update->unit_style) == "si" ? 1e-3 : 0.1)) return;
  lmp.neighbor->skin = skin;
  if (lmp.comm->me == 0) utils::logmesg(&lmp, "{}: neighbor skin set to {}\n", package, skin);
}

void avoid_zero_cutoff(LAMMPS &lmp, double um)
{
  const double token = 1e-6 * um;
  const bool has_cutoff = lmp.force->pair && lmp.force->pair->cutforce > 0.0;
  double &cutoff = lmp.comm->cutghostuser;
  if (cutoff == 0.0 || cutoff == token) cutoff = has_cutoff ? 0.0 : token;
}

bool admits(const LAMMPS &lmp, const double *position)
{
  constexpr int FIXED = 1;    // in Domain::boundary
  const Domain &domain = *lmp.domain;
  for (int d = 0; d < domain.dimension; ++d) {
    const double along = position[d] - domain.boxlo[d];
    if ((domain.boundary[d][0] == FIXED && along < 0.0) ||
        (domain.boundary[d][1] == FIXED && position[d] >= domain.boxhi[d]) ||
        (domain.periodicity[d] && std::abs(along) >= IMGMAX * domain.prd[d]))
      return false;
  }
  return true;
}

bool owns(const LAMMPS &lmp, const double *position)
{
  return owns(lmp, position, lmp.domain->sublo, lmp.domain->subhi);
}

bool owns(const LAMMPS &lmp, const double *position, const double *low, const double *high)
{
  const Domain &domain = *lmp.domain;
  for (int d = 0; d < 3; ++d) {
    const double inside = position[d] >= domain.boxhi[d]
                              ? std::nextafter(domain.boxhi[d], -HUGE_VAL)
                              : std::max(position[d], domain.boxlo[d]);
    if (inside < low[d] || inside >= high[d]) return false;
  }
  return true;
}

// A deck may create thousands of cells one by one. The last ID is then the highest, and checking
// that takes a tenth of the time of a search.
tagint highest(const tagint *ids, int count)
{
  if (count == 0) return 0;
  const tagint last = ids[count - 1];
  constexpr int WIDTH = 32;
  tagint signs[WIDTH] = {};
  int i = 0;
  for (; i + WIDTH <= count; i += WIDTH)
    for (int k = 0; k < WIDTH; ++k) signs[k] |= last - ids[i + k];
  const bool exceeded = *std::min_element(signs, signs + WIDTH) < 0;
  return std::max(last,
                  *std::max_element(ids + (exceeded ? 0 : std::min(i, count - 1)), ids + count));
}

void prepare_migration(LAMMPS &lmp)
{
  if (lmp.comm->layout == Comm::LAYOUT_TILED) lmp.comm->setup();
}

void begin_changing_atoms(LAMMPS &lmp)
{
  if (lmp.atom->map_style != Atom::MAP_NONE) lmp.atom->map_clear();
  lmp.atom->nghost = 0;
}

void end_changing_atoms(LAMMPS &lmp)
{
  Atom &atom = *lmp.atom;
  bigint own = atom.nlocal;    // not const, which the stubs of a build without MPI refuse
  MPI_Allreduce(&own, &atom.natoms, 1, MPI_LMP_BIGINT, MPI_SUM, lmp.world);
  if (atom.map_style == Atom::MAP_NONE) return;
  atom.map_init();
  atom.map_set();
}

}    // namespace LAMMPS_NS::LammpsAccess
