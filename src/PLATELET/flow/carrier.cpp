// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/carrier.h"

#include <algorithm>
#include <tuple>

namespace Platelet {
namespace {

// So few that those left for the tracer are still in the cache.
constexpr int CHUNK = 64 * Cardiac::BLOCK;

}    // namespace

LoadedBody<double> Carrier::body(int i) const
{
  LoadedBody<double> body{};
  if (model == Model::FULL)
    body.free.drift = {swarm.bretherton[i], swarm.along[i], swarm.across[i]};
  if (!force) return body;
  body.load = {force[i][0], force[i][1], torque[i][2]};
  if (body.load.x != 0.0 || body.load.y != 0.0 || body.load.phi != 0.0)
    body.mobility = swarm.traits[i].resistance.mobility(model, viscosity);
  return body;
}

// Returns whether that was all.
bool Carrier::advance_one(int i, double step) const
{
  const auto [fate, end, cell] = trace(flow, body(i), pose(i), swarm.cell[i], step);
  x[i][0] = end.x;
  x[i][1] = end.y;
  swarm.phi[i] = end.phi;
  swarm.cell[i] = fate == Fate::STAYS ? cell : fate == Fate::LEAVES ? Swarm::LEFT : Swarm::OUTSIDE;
  return fate == Fate::STAYS && flow.across_x.holds(end.x) && flow.across_y.holds(end.y);
}

std::vector<int> Carrier::advance(double step) const
{
  std::vector<int> notable;
#pragma omp parallel num_threads(threads) if (threads > 1 && count > CHUNK)
  {
    std::vector<int> others;
#pragma omp for schedule(static) nowait
    for (int begin = 0; begin < count; begin += CHUNK) {
      others.clear();
      advance_within_cells(begin, std::min(begin + CHUNK, count), step, others);
      for (const int i : others) {
        if (advance_one(i, step)) continue;
#pragma omp critical(platelet_notable)
        notable.push_back(i);
      }
    }
  }
  return notable;
}

double Carrier::measure(Triples velocity, Triples spin) const
{
  double fastest = 0.0;
#pragma omp parallel for num_threads(threads) if (threads > 1 && count > CHUNK) \
    reduction(max                                                               \
              : fastest)
  for (int i = 0; i < count; ++i) {
    const Place place = carries(i) ? flow.find({x[i][0], x[i][1]}, swarm.cell[i]) : Place{};
    if (!place) continue;
    const Ambient<double> fluid = flow.ambient(place);
    const Pose<double> rate = body(i).rate(fluid, heading_of(swarm.phi[i]));
    velocity[i][0] = rate.x;
    velocity[i][1] = rate.y;
    spin[i][2] = rate.phi;
    velocity[i][2] = spin[i][0] = spin[i][1] = 0.0;
    fastest = std::max({fastest, abs(fluid.spin), abs(fluid.stretch), abs(fluid.shear)});
  }
  return fastest;
}

void Carrier::locate() const
{
#pragma omp parallel for num_threads(threads) if (threads > 1 && count > CHUNK)
  for (int i = 0; i < count; ++i) {
    if (!(mask[i] & group)) continue;
    const int hint = std::clamp(swarm.cell[i], 0, flow.mesh.size() - 1);
    Place place = flow.find({x[i][0], x[i][1]}, hint);
    if (!place) {
      const Spot inside = flow.snapped({x[i][0], x[i][1]}, hint);
      place = flow.find(inside, hint);
      if (place) std::tie(x[i][0], x[i][1]) = std::tie(inside.x, inside.y);
    }
    swarm.cell[i] = place ? place.cell : Swarm::OUTSIDE;
  }
}

}    // namespace Platelet
