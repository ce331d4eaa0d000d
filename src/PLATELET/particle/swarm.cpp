// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "particle/swarm.h"

#include "util/error.h"
#include "util/lanes.h"

#include <algorithm>
#include <cmath>

namespace Platelet {
namespace {

constexpr double RECORD_VERSION = 1.0;

}    // namespace

void Swarm::resize(int count)
{
  count = Cardiac::padded(count);
  traits.resize(count);
  cell.resize(count);
  for (auto *column : {&phi, &bretherton, &along, &across}) column->resize(count);
}

void Swarm::set(int i, const Traits &body, double angle)
{
  const auto drift = body.source == Traits::UNKNOWN ? Drift<double>{} : body.resistance.drift();
  traits[i] = body;
  phi[i] = angle;
  bretherton[i] = drift.bretherton;
  along[i] = drift.along;
  across[i] = drift.across;
  cell[i] = 0;
}

void Swarm::copy(int from, int to)
{
  traits[to] = traits[from];
  cell[to] = cell[from];
  for (auto *column : {&phi, &bretherton, &along, &across}) (*column)[to] = (*column)[from];
}

void Swarm::pack(int i, double *record) const
{
  record[0] = RECORD_VERSION;
  record[1] = phi[i];
  record[2] = traits[i].source;
  record = std::copy_n(traits[i].shape.values().begin(), Shape::COUNT, record + 3);
  std::copy_n(traits[i].resistance.values().begin(), Resistance::COUNT, record);
}

void Swarm::unpack(int i, const double *record)
{
  if (record[0] != RECORD_VERSION)
    throw Cardiac::Failure("the record of a platelet has format version ", record[0],
                           ", but this release reads version ", RECORD_VERSION);
  const double *shape = record + 3, *resistance = shape + Shape::COUNT;
  const Traits body{Shape::from(shape), Resistance::from(resistance), record[2]};
  if (!std::all_of(record, record + RECORD_SIZE, [](double x) { return std::isfinite(x); }) ||
      *std::min_element(shape, resistance) <= 0.0 ||
      (body.source != Traits::UNKNOWN && !body.resistance.dissipates()))
    throw Cardiac::Failure("the record of a platelet is damaged");
  set(i, body, record[1]);
}

double Swarm::bytes() const
{
  return static_cast<double>(cell.size() * (sizeof(Traits) + 4 * sizeof(double) + sizeof(int)));
}

}    // namespace Platelet
