// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/field.h"

#include "atom.h"
#include "atom_vec.h"
#include "common/deck_variables.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr std::size_t BATCH = 100000;

}    // namespace

CardiacField::CardiacField(LAMMPS *lmp, CardiacTissue &tissue, std::string variable,
                           const Bounds &bounds, double spacing) :
    Pointers(lmp),
    variable(std::move(variable)), corner(bounds.low), spacing(spacing)
{
  const Vec3 size = (bounds.high - bounds.low) * (1.0 / spacing);
  if (!(samples_in(bounds, spacing) <= MOST_SAMPLES))
    throw Failure(
        "with fibers from a variable and patch no, the region's bounding box may cover at most ",
        MOST_SAMPLES, " squares or cubes of a cell's radius. Are its lengths in the deck's units?");
  columns = static_cast<std::size_t>(size.x) + 1;
  rows = static_cast<std::size_t>(size.y) + 1;
  layers = static_cast<std::size_t>(size.z) + 1;
  const std::size_t count = columns * rows * layers;
  for (std::size_t first = 0; first < count; first += BATCH)
    sample(tissue, first, std::min(BATCH, count - first));
  tissue.ranks.broadcast(samples, 0);    // random() differs between ranks
}

double CardiacField::samples_in(const Bounds &bounds, double spacing)
{
  const Vec3 size = (bounds.high - bounds.low) * (1.0 / spacing);
  return (size.x + 1.0) * (size.y + 1.0) * (size.z + 1.0);
}

double CardiacField::affordable_spacing(const Bounds &bounds, double finest)
{
  while (samples_in(bounds, finest) > 1e7) finest *= 1.1;
  return finest;
}

// LAMMPS evaluates a formula of x, y and z only at atoms, so we lend it some.
void CardiacField::sample(CardiacTissue &tissue, std::size_t first, std::size_t count)
{
  const int real_atoms = atom->nlocal;
  const bigint room = atom->avec->roundup(real_atoms + static_cast<bigint>(count));
  if (room > atom->nmax) atom->avec->grow(static_cast<int>(room));
  tissue.owner.atoms_to_host();
  for (std::size_t n = first; n < first + count; ++n) {
    const std::size_t column = n % columns, row = n / columns % rows, layer = n / columns / rows;
    double position[3];
    (corner +
     Vec3{static_cast<double>(column), static_cast<double>(row), static_cast<double>(layer)} *
         spacing)
        .copy_to(position);
    atom->avec->create_atom(1, position);
  }
  tissue.owner.atoms_changed();
  try {
    const std::vector<double> values = variable_by_atom(lmp, variable);
    samples.insert(samples.end(), values.begin() + real_atoms, values.begin() + atom->nlocal);
  } catch (...) {
    atom->nlocal = real_atoms;
    throw;
  }
  atom->nlocal = real_atoms;
}

double CardiacField::at(const Vec3 &point) const
{
  const auto nearest = [&](double offset, std::size_t count) {
    return static_cast<std::size_t>(
        std::clamp(offset / spacing + 0.5, 0.0, static_cast<double>(count - 1)));
  };
  const Vec3 offset = point - corner;
  const std::size_t row = nearest(offset.z, layers) * rows + nearest(offset.y, rows);
  const double value = samples[row * columns + nearest(offset.x, columns)];
  if (!std::isfinite(value))
    throw Failure("variable ", variable, " is not finite near (", point.x, ", ", point.y, ", ",
                  point.z, ")");
  return value;
}
