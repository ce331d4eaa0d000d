// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The closed circulation of Regazzoni et al., J Comput Phys 457:111083 (2022): four chambers of
// varying elastance, four valves and four vessels. Units are mmHg, mL and s.

#ifndef LMP_CARDIAC_CIRCUIT_H
#define LMP_CARDIAC_CIRCUIT_H

#include "material/table_file.h"

#include <array>

namespace Cardiac {

class Circuit {
 public:
  // The chambers are LA, LV, RA and RV, each with the valve at its outlet. The vessels are the
  // systemic artery and vein, then the pulmonary ones.
  using Four = std::array<double, 4>;
  static const Words CHAMBERS;
  static const std::vector<NamedTable> &tables();

  // Vessels keep their volume, C p, so that a step conserves blood to rounding.
  struct Blood {
    Four chambers, vessels, flows;
  };
  // Restart files hold these numbers in this order.
  struct State {
    Blood blood;
    // Of a chamber that is a cavity, and else 0. Its pressure is the blood that does not fit it,
    // over a small compliance.
    Four compliance, cavity, pressure_change;    // the last is that of the last step
    double time;
  };
  static constexpr int STATE_WORDS = sizeof(State) / sizeof(double);

  // Throws a Failure for values that do not go together.
  explicit Circuit(const std::vector<double> &values);

  // Makes a chamber a cavity, at no pressure. The systemic veins make up the difference in volume.
  void attach(int chamber, double volume);
  // The cavities take these volumes at an even rate.
  void advance(double dt, const Four &cavities);

  Four pressures() const { return pressures(state.blood, state.cavity, state.time); }
  Four vessel_pressures() const { return vessel_pressures(state.blood); }
  Four valve_flows() const { return valve_flows(pressures(), vessel_pressures()); }
  double total_volume() const;

  State state{};

 private:
  struct Chamber {
    double active, passive, empty, onset, rise, fall, start;
  };
  struct Vessel {
    double resistance, compliance, inertance, start;
  };

  double activation(const Chamber &chamber, double time) const;
  Four pressures(const Blood &blood, const Four &cavities, double time) const;
  Four vessel_pressures(const Blood &blood) const;
  Four valve_flows(const Four &in_chambers, const Four &in_vessels) const;
  Blood slopes(const Blood &blood, const Four &cavities, double time) const;
  double longest_step() const;

  double period, open, closed;
  std::array<Chamber, 4> chambers{};
  std::array<Vessel, 4> vessels{};
};

}    // namespace Cardiac

#endif
