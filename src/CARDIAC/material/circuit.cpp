// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "material/circuit.h"

#include "tissue/vec.h"

#include <algorithm>
#include <numeric>

namespace Cardiac {
namespace {

enum { LA, LV, RA, RV };
enum { SYSTEMIC_ARTERY, SYSTEMIC_VEIN, PULMONARY_ARTERY, PULMONARY_VEIN };

// A cavity's blood is given this bulk modulus, so 10 mmHg errs by 0.2% of its volume.
constexpr double BLOOD_MODULUS = 5000.0;
// In s. The valves' corners limit the order of a longer step.
constexpr double LONGEST_CIRCUIT_STEP = 2e-4;

// clang-format off
#define CARDIAC_CHAMBER_ROWS(name)                                                         \
  {name ".EA", "mmHg/mL", 0, 1e3}, {name ".EB", "mmHg/mL", 1e-6, 1e3},                     \
  {name ".V0", "mL", 0, 1e5}, {name ".tC", "1", 0, 1}, {name ".TC", "1", 1e-3, 1},         \
  {name ".TR", "1", 1e-3, 1}, {name ".V", "mL", 0, 1e5}
#define CARDIAC_VESSEL_ROWS(name)                                                          \
  {name ".R", "mmHg*s/mL", 0, 1e3}, {name ".C", "mL/mmHg", 1e-4, 1e9},                     \
  {name ".L", "mmHg*s^2/mL", 1e-6, 1e3}, {name ".p", "mmHg", -1e3, 1e3}
// clang-format on

Circuit::Blood moved(Circuit::Blood blood, const Circuit::Blood &slope, double dt)
{
  for (int i = 0; i < 4; ++i) {
    blood.chambers[i] += dt * slope.chambers[i];
    blood.vessels[i] += dt * slope.vessels[i];
    blood.flows[i] += dt * slope.flows[i];
  }
  return blood;
}

}    // namespace

const Words Circuit::CHAMBERS{"LA", "LV", "RA", "RV"};

const std::vector<NamedTable> &Circuit::tables()
{
  static const std::vector<NamedTable> one{{"regazzoni",
                                            {{"period", "s", 1e-2, 1e2},
                                             {"Ropen", "mmHg*s/mL", 1e-4, 1e9},
                                             {"Rclosed", "mmHg*s/mL", 1e-4, 1e30},
                                             CARDIAC_CHAMBER_ROWS("LA"),
                                             CARDIAC_CHAMBER_ROWS("LV"),
                                             CARDIAC_CHAMBER_ROWS("RA"),
                                             CARDIAC_CHAMBER_ROWS("RV"),
                                             CARDIAC_VESSEL_ROWS("SA"),
                                             CARDIAC_VESSEL_ROWS("SV"),
                                             CARDIAC_VESSEL_ROWS("PA"),
                                             CARDIAC_VESSEL_ROWS("PV")}}};
  return one;
}

Circuit::Circuit(const std::vector<double> &values) :
    period(values[0]), open(values[1]), closed(values[2])
{
  const double *v = values.data() + 3;
  for (int i = 0; i < 4; ++i, v += 7) {
    chambers[i] = {v[0], v[1], v[2], v[3], v[4], v[5], v[6]};
    state.blood.chambers[i] = chambers[i].start;
    if (chambers[i].rise + chambers[i].fall > 1.0)
      throw Failure(CHAMBERS[i], ".TC + ", CHAMBERS[i], ".TR must be at most 1, the whole period");
  }
  for (int i = 0; i < 4; ++i, v += 4) {
    vessels[i] = {v[0], v[1], v[2], v[3]};
    state.blood.vessels[i] = vessels[i].compliance * vessels[i].start;
  }
  if (closed < open) throw Failure("Rclosed must be at least Ropen");
}

void Circuit::attach(int chamber, double volume)
{
  state.blood.vessels[SYSTEMIC_VEIN] += state.blood.chambers[chamber] - volume;
  state.blood.chambers[chamber] = state.cavity[chamber] = volume;
  state.compliance[chamber] = volume / BLOOD_MODULUS;
}

double Circuit::activation(const Chamber &chamber, double time) const
{
  const double beats = time / period - chamber.onset, phase = beats - std::floor(beats);
  if (phase < chamber.rise) return 0.5 - 0.5 * std::cos(PI * phase / chamber.rise);
  const double fallen = (phase - chamber.rise) / chamber.fall;
  return fallen < 1.0 ? 0.5 + 0.5 * std::cos(PI * fallen) : 0.0;
}

Circuit::Four Circuit::pressures(const Blood &blood, const Four &cavities, double time) const
{
  Four found{};
  for (int i = 0; i < 4; ++i) {
    const Chamber &c = chambers[i];
    found[i] = state.compliance[i] > 0.0
                   ? (blood.chambers[i] - cavities[i]) / state.compliance[i]
                   : (c.passive + c.active * activation(c, time)) * (blood.chambers[i] - c.empty);
  }
  return found;
}

Circuit::Four Circuit::vessel_pressures(const Blood &blood) const
{
  Four found{};
  for (int i = 0; i < 4; ++i) found[i] = blood.vessels[i] / vessels[i].compliance;
  return found;
}

Circuit::Four Circuit::valve_flows(const Four &in_chambers, const Four &in_vessels) const
{
  const Four beyond{in_chambers[LV], in_vessels[SYSTEMIC_ARTERY], in_chambers[RV],
                    in_vessels[PULMONARY_ARTERY]};
  Four found{};
  for (int i = 0; i < 4; ++i)
    found[i] = (in_chambers[i] - beyond[i]) / (in_chambers[i] > beyond[i] ? open : closed);
  return found;
}

Circuit::Blood Circuit::slopes(const Blood &blood, const Four &cavities, double time) const
{
  const Four p = pressures(blood, cavities, time), in_vessels = vessel_pressures(blood);
  const Four valves = valve_flows(p, in_vessels), &flows = blood.flows;
  const Four into_chamber{flows[PULMONARY_VEIN], valves[LA], flows[SYSTEMIC_VEIN], valves[RA]};
  const Four into_vessel{valves[LV], flows[SYSTEMIC_ARTERY], valves[RV], flows[PULMONARY_ARTERY]};
  const Four beyond{in_vessels[SYSTEMIC_VEIN], p[RA], in_vessels[PULMONARY_VEIN], p[LA]};
  Blood slope{};
  for (int i = 0; i < 4; ++i) {
    slope.chambers[i] = into_chamber[i] - valves[i];
    slope.vessels[i] = into_vessel[i] - flows[i];
    slope.flows[i] =
        (in_vessels[i] - beyond[i] - vessels[i].resistance * flows[i]) / vessels[i].inertance;
  }
  return slope;
}

// From a bound on the quickest rate, with the stiffest compartment on both sides of every part.
double Circuit::longest_step() const
{
  double elastance = 0.0;
  for (int i = 0; i < 4; ++i)
    elastance = std::max({elastance, 1.0 / vessels[i].compliance,
                          state.compliance[i] > 0.0 ? 1.0 / state.compliance[i]
                                                    : chambers[i].active + chambers[i].passive});
  double rate = 2.0 * elastance / open;
  for (const Vessel &v : vessels)
    rate = std::max({rate, v.resistance / v.inertance, std::sqrt(2.0 * elastance / v.inertance)});
  return min(1.0 / rate, LONGEST_CIRCUIT_STEP);
}

// The classical Runge-Kutta method, in as many parts as it needs.
void Circuit::advance(double dt, const Four &cavities)
{
  const Four before = pressures();
  const auto parts = static_cast<long long>(std::ceil(dt / longest_step()));
  const double h = dt / static_cast<double>(parts);
  const auto slopes_at = [&](const Blood &blood, double elapsed) {
    Four then{};
    for (int i = 0; i < 4; ++i)
      then[i] = state.cavity[i] + (cavities[i] - state.cavity[i]) * (elapsed / dt);
    return slopes(blood, then, state.time + elapsed);
  };
  for (long long part = 0; part < parts; ++part) {
    const double start = static_cast<double>(part) * h;
    const Blood &now = state.blood;
    const Blood a = slopes_at(now, start), b = slopes_at(moved(now, a, 0.5 * h), start + 0.5 * h);
    const Blood c = slopes_at(moved(now, b, 0.5 * h), start + 0.5 * h);
    const Blood d = slopes_at(moved(now, c, h), start + h);
    state.blood = moved(now, moved(moved(moved(a, b, 2.0), c, 2.0), d, 1.0), h / 6.0);
  }
  state.time += dt;
  state.cavity = cavities;
  const Four after = pressures();
  for (int i = 0; i < 4; ++i) state.pressure_change[i] = after[i] - before[i];
}

double Circuit::total_volume() const
{
  const Blood &blood = state.blood;
  return std::accumulate(blood.chambers.begin(), blood.chambers.end(), 0.0) +
         std::accumulate(blood.vessels.begin(), blood.vessels.end(), 0.0);
}

}    // namespace Cardiac
