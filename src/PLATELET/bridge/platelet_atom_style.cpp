// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/platelet_atom_style.h"

#include "atom.h"
#include "common/arguments.h"
#include "common/lammps_access.h"
#include "common/output_checks.h"
#include "particle/swarm.h"

#include <algorithm>

using namespace LAMMPS_NS;
using namespace Platelet;

namespace {

constexpr const char *CITATION =
    "PLATELET package: the framework of Minakowska, Richter and Sager\n\n"
    "@Misc{Minakowska,\n"
    " author = {M. Minakowska and T. Richter and S. Sager},\n"
    " title = {A Finite Element / Neural Network Framework for Modeling Suspensions of "
    "Non-spherical Particles}\n"
    "}\n\n";
constexpr const char *STYLE = "Atom style platelet";
constexpr int POSITION_AND_IMAGE = 6;

}    // namespace

PlateletBonus::PlateletBonus(LAMMPS *lmp) : lammps(lmp), platelets(std::make_unique<Swarm>())
{
  LammpsAccess::require_set_up(*lmp);    // after `replicate`
  static_assert(OWN_COLUMNS == Shape::COUNT + 1);
}

PlateletBonus::~PlateletBonus() = default;

int PlateletBonus::longest_record()
{
  return Swarm::RECORD_SIZE + 1;
}

void PlateletBonus::start_package(const AtomVec *style, int narg)
{
  if (narg > 0) lammps->error->all(FLERR, "{} takes no arguments", STYLE);
  LammpsAccess::start_package(*lammps, style, STYLE, CITATION);
}

void PlateletBonus::start_run()
{
  OutputChecks::check_vtk_dumps(*lammps);
}

void PlateletBonus::check_written(FILE *file) const
{
  OutputChecks::check_data_file(*lammps, file);
}

void PlateletBonus::make_room(int atoms)
{
  platelets->resize(atoms);
}

void PlateletBonus::make_platelet(int i, const Traits &body, double phi)
{
  platelets->set(i, body, phi);
  lammps->atom->radius[i] = body.shape.radius();
  lammps->atom->rmass[i] = DENSITY * CardiacUnits(lammps, STYLE).gram_per_ml * body.shape.volume();
}

// Stock commands that create atoms make the paper's mean platelet.
void PlateletBonus::make_nominal(int i)
{
  make_platelet(i, {NOMINAL_SHAPE.scaled(CardiacUnits(lammps, STYLE).um), {}, Traits::UNKNOWN},
                0.0);
}

void PlateletBonus::copy_atom(int from, int to)
{
  platelets->copy(from, to);
}

int PlateletBonus::pack(int i, double *buffer) const
{
  buffer[Swarm::RECORD_SIZE] = platelets->cell[i];
  return save(i, buffer) + 1;
}

int PlateletBonus::unpack(int i, const double *buffer)
{
  const int size = restore(i, buffer);
  platelets->cell[i] = static_cast<int>(buffer[size]);
  return size + 1;
}

int PlateletBonus::saved_size() const
{
  if (lammps->atom->nlocal > MAXSMALLINT / (4 * Swarm::RECORD_SIZE))
    lammps->error->one(FLERR, "One rank has too many platelets for a restart file; use more ranks");
  return lammps->atom->nlocal * Swarm::RECORD_SIZE;
}

int PlateletBonus::save(int i, double *buffer) const
{
  platelets->pack(i, buffer);
  return Swarm::RECORD_SIZE;
}

int PlateletBonus::restore(int i, const double *buffer)
{
  try {
    platelets->unpack(i, buffer);
  } catch (const Cardiac::Failure &failure) {
    lammps->error->one(FLERR, "{}: {}", STYLE, failure.what());
  }
  return Swarm::RECORD_SIZE;
}

PlateletBonus::OwnColumns PlateletBonus::read_columns(const std::vector<std::string> &words) const
{
  OwnColumns own;
  for (int n = 0; n < OWN_COLUMNS; ++n)
    own[n] = utils::numeric(FLERR, words[FIRST_OWN + n], true, lammps);
  if (*std::min_element(own.begin(), own.begin() + Shape::COUNT) <= 0.0)
    lammps->error->one(FLERR, "Atom {} of the data file has a shape that is not positive",
                       words[0]);
  return own;
}

void PlateletBonus::make_last(const OwnColumns &own)
{
  const int i = lammps->atom->nlocal - 1;
  std::fill_n(lammps->atom->omega[i], 3, 0.0);
  make_platelet(i, {Shape::from(own.data()), {}, Traits::UNKNOWN}, own[Shape::COUNT]);
}

void PlateletBonus::insert_columns(double **rows) const
{
  for (int i = 0; i < lammps->atom->nlocal; ++i) {
    double *own = rows[i] + FIRST_OWN;
    std::copy_n(own, POSITION_AND_IMAGE, own + OWN_COLUMNS);
    std::copy_n(platelets->traits[i].shape.values().begin(), Shape::COUNT, own);
    own[Shape::COUNT] = platelets->phi[i];
  }
}

void PlateletBonus::print_rows(FILE *file, int count, double **rows, int columns)
{
  for (int i = 0; i < count; ++i) {
    const double *row = rows[i], *image = row + columns;
    utils::print(file, "{} {}", ubuf(row[0]).i, ubuf(row[1]).i);
    for (const double *value = row + FIRST_OWN; value < image; ++value)
      utils::print(file, " {}", *value);
    utils::print(file, " {} {} {}\n", ubuf(image[0]).i, ubuf(image[1]).i, ubuf(image[2]).i);
  }
}

double PlateletBonus::bytes() const
{
  return platelets->bytes();
}
