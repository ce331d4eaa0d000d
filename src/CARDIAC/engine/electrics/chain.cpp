// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/chain.h"

#include "engine/electrics/population.h"

#include <array>

namespace Cardiac {
namespace {

constexpr double KICK_PA_PER_PF = 40.0, KICK_MS = 2.0, THRESHOLD_MV = -30.0;
constexpr double FASTEST = 40.0;    // cells per ms, which bounds the length of the trial

// In cells per ms, between the middle and three quarters of the way; 0 if it is far below
// `expected`.
double speed_at(const Membrane &membrane, double conductance, double expected)
{
  const int count = padded(32 + static_cast<int>(16.0 * expected));
  const std::vector<double> start = membrane.model.published_state(membrane.shared_parameters());
  std::vector<std::vector<double>> states(count, start);
  std::vector<double *> values;
  values.reserve(count);
  for (auto &cell : states) values.push_back(cell.data());
  HostBackend backend;
  Population cells(backend, membrane, values);

  std::vector<double> V(count, start[0]), gap(count), stimulus(count), ignored(count);
  const std::array<int, 2> probes{count / 2, 3 * count / 4};
  std::array<double, 2> arrival{};
  const double dt = membrane.step(), pulse = KICK_PA_PER_PF * membrane.capacitance(start.data());
  for (int step = 0; step * dt < 10.0 + 2.0 * count / expected && arrival[1] == 0.0; ++step) {
    std::fill_n(stimulus.begin(), count / 6, step * dt < KICK_MS ? pulse : 0.0);
    for (int i = 0; i < count; ++i)
      gap[i] = conductance * (V[std::max(i - 1, 0)] + V[std::min(i + 1, count - 1)] - 2.0 * V[i]);
    const std::array<double, 2> before{V[probes[0]], V[probes[1]]};
    cells.advance({gap.data(), stimulus.data(), V.data(), ignored.data(), ignored.data()}, step,
                  count);
    for (int n = 0; n < 2; ++n)
      if (arrival[n] == 0.0 && V[probes[n]] >= THRESHOLD_MV)
        arrival[n] = dt * (step + (THRESHOLD_MV - before[n]) / (V[probes[n]] - before[n]));
  }
  return arrival[1] > arrival[0] ? (probes[1] - probes[0]) / (arrival[1] - arrival[0]) : 0.0;
}

}    // namespace

double conductance_for(Membrane membrane, double speed)
{
  membrane.drop_variations();
  if (!(speed > 0.01 && speed <= FASTEST))
    throw Failure(speed, " cells a ms is not from 0.01 to ", FASTEST,
                  ". Is the velocity in the deck's units?");
  const double stable = 0.45 * membrane.shared_capacitance() / membrane.step();
  // A short step allows a conductance at which the chain is as one cell, which the kick cannot
  // fire.
  double high = stable, found = speed_at(membrane, high, speed);
  while (found == 0.0 && high > 1e-6 * stable) found = speed_at(membrane, high *= 0.5, speed);
  double low = 1e-5 * high;
  if (found < speed)
    throw Failure("entry ", membrane.name, " does not reach ", speed,
                  " cells a ms at any conductance that is stable at this step. Shorten the step, "
                  "or use larger cells; a cell that cannot fire needs a conductance instead");
  for (int halving = 0; halving < 16; ++halving) {
    const double middle = sqrt(low * high), reached = speed_at(membrane, middle, speed);
    (reached < speed ? low : high) = middle;
    if (reached >= speed) found = reached;
  }
  if (found > 1.01 * speed)
    throw Failure("entry ", membrane.name, " blocks before it is as slow as ", speed,
                  " cells a ms; use smaller cells");
  return high;
}

HopLaw::HopLaw(Membrane membrane, bool whole)
{
  constexpr double HIGHEST_RATE = 20.0, RUNG = 1.5, LONGEST = 12.0;
  membrane.drop_variations();
  const double capacitance = membrane.shared_capacitance();
  const double highest = min(HIGHEST_RATE, 0.4 / membrane.step());
  for (int rung = 0; rung < 20 && (excess.empty() || (whole && longest_hop() < LONGEST)); ++rung) {
    const double rate = highest * std::pow(RUNG, -rung);
    const double speed = speed_at(membrane, rate * capacitance,
                                  excess.empty() ? 1.5 * sqrt(rate) : 1.0 / (RUNG * longest_hop()));
    if (speed > 0.0)
      excess.emplace_back(1.0 / speed, rate / square(speed));
    else if (!excess.empty() || rung > 4)
      break;
  }
  if (excess.empty())
    throw Failure("entry ", membrane.name,
                  " carries no wave, so its junctions need a conductance, "
                  "not a velocity");
}

double HopLaw::cost(double time) const
{
  time = abs(time);
  const auto above = std::lower_bound(excess.begin(), excess.end(), std::pair(time, 0.0));
  if (above == excess.begin()) return square(time) / diffusion_time();
  const auto below = above - 1;
  if (above == excess.end()) return time * below->first / below->second;
  const double share = (time - below->first) / (above->first - below->first);
  return square(time) / (below->second + share * (above->second - below->second));
}

double HopLaw::boost(double time) const
{
  constexpr std::array<double, 4> COSINES{0.98079, 0.83147, 0.55557, 0.19509};
  double continuum = 0.0, actual = 0.0;
  for (const double cosine : COSINES) {
    continuum += square(time * cosine);
    actual += cost(time * cosine);
  }
  return actual > 0.0 ? continuum / actual : diffusion_time();
}

}    // namespace Cardiac
