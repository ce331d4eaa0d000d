// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Joins an ionic model and, optionally, a contraction model into one cell. Its states, parameters,
// constants and outputs are flat arrays, with the ionic model's first. A cell that contracts has a
// stretch-activated channel too, whose numbers come last.

#ifndef LMP_CARDIAC_MYOCYTE_H
#define LMP_CARDIAC_MYOCYTE_H

#include "model/stretch_channel.h"

#include <type_traits>

namespace Cardiac {

template <class Part> struct Sizes {
  static constexpr int STATES = MEMBERS<Part::template States>;
  static constexpr int PARAMETERS = MEMBERS<Part::template Parameters>;
  static constexpr int CONSTANTS = MEMBERS<Part::template Constants>;
  static constexpr int OUTPUTS = MEMBERS<Part::template Outputs>;
};

template <> struct Sizes<void> {
  static constexpr int STATES = 0, PARAMETERS = 0, CONSTANTS = 0, OUTPUTS = 0;
};

// Whether an ionic model has book(), which is optional.
template <class Ionic, class = void> constexpr bool BOOKS_CURRENT = false;
template <class Ionic>
inline constexpr bool BOOKS_CURRENT<Ionic, std::void_t<decltype(&Ionic::template book<double>)>> =
    true;

template <class IonicModel, class FilamentModel = void> struct Myocyte {
  using Ionic = IonicModel;
  using Filament = FilamentModel;
  using Channel = StretchChannel;
  using First = Sizes<Ionic>;

  static constexpr bool CONTRACTS = !std::is_void_v<Filament>;
  static constexpr int GATES = Ionic::GATES;
  static constexpr int STATES = First::STATES + Sizes<Filament>::STATES;
  // Where the channel's numbers begin.
  static constexpr int CHANNEL_PARAMETERS = First::PARAMETERS + Sizes<Filament>::PARAMETERS;
  static constexpr int CHANNEL_CONSTANTS = First::CONSTANTS + Sizes<Filament>::CONSTANTS;
  static constexpr int CHANNEL_OUTPUTS = First::OUTPUTS + Sizes<Filament>::OUTPUTS;
  static constexpr int CONSTANTS =
      CHANNEL_CONSTANTS + (CONTRACTS ? MEMBERS<Channel::Constants> : 0);
  static constexpr int OUTPUTS = CHANNEL_OUTPUTS + (CONTRACTS ? MEMBERS<Channel::Outputs> : 0);
  static constexpr int RATES = padded(MEMBERS<Ionic::template Rates>);

  static void derive(const double *parameters, double *constants)
  {
    as<Ionic::template Constants>(constants) =
        Ionic::derive(as<Ionic::template Parameters>(parameters));
    if constexpr (CONTRACTS) {
      as<Filament::template Constants>(constants + First::CONSTANTS) =
          Filament::derive(as<Filament::template Parameters>(parameters + First::PARAMETERS));
      as<Channel::Constants>(constants + CHANNEL_CONSTANTS) =
          Channel::derive(as<Channel::Parameters>(parameters + CHANNEL_PARAMETERS));
    }
  }

  static const char *conflict([[maybe_unused]] const double *parameters)
  {
    if constexpr (CONTRACTS) {
      const char *found =
          Channel::conflict(as<Channel::Parameters>(parameters + CHANNEL_PARAMETERS));
      if (found) return found;
      return Filament::conflict(as<Filament::template Parameters>(parameters + First::PARAMETERS));
    }
    return nullptr;
  }

  // The viscous stress, in kPa, for each unit of stretch per ms.
  static double damping([[maybe_unused]] const double *parameters)
  {
    if constexpr (CONTRACTS)
      return Filament::damping(as<Filament::template Parameters>(parameters + First::PARAMETERS));
    return HUGE_VAL;
  }

  // Adapts the published starting state to the parameters.
  static void start([[maybe_unused]] const double *parameters, [[maybe_unused]] double *states)
  {
    if constexpr (CONTRACTS)
      Filament::start(as<Filament::template Parameters>(parameters + First::PARAMETERS),
                      as<Filament::template States>(states + First::STATES));
  }

  // The functions of V, with each gate's pair turned into the map of one step, g -> a + b g.
  // That is the exact exponential, or Euler's step with a stop at the target, which errs less in
  // conduction velocity. Either way no gate limits the step.
  template <class T>
  CARDIAC_INLINE static void step_rates(const T &V, const T *constants, double dt, T *rates)
  {
    Ionic::rates(V, as<Ionic::template Constants>(constants), as<Ionic::template Rates>(rates));
    for (int gate = 0; gate < 2 * GATES; gate += 2) {
      const T turns = dt * rates[gate + 1];
      const T share = Ionic::EXPONENTIAL_GATES ? turns / soft_ramp(turns) : min(turns, T(1.0));
      rates[gate] = share * rates[gate];
      rates[gate + 1] = 1.0 - share;
    }
  }

  // Time derivatives of all states but the gates; `current` is applied to the cell, in pA, and
  // `load` pulls on it, in kPa. A model may give a stiff state its mean slope over the step `dt`.
  template <class T>
  CARDIAC_INLINE static void derivatives(const T *states, const T *constants, const T *rates,
                                         const T &current, [[maybe_unused]] const T &load,
                                         double dt, T *slopes, T *outputs)
  {
    const auto &ionic = as<Ionic::template States>(states);
    const auto &ionic_constants = as<Ionic::template Constants>(constants);
    T troponin_uptake(0.0);
    if constexpr (CONTRACTS)
      troponin_uptake =
          Filament::derivatives(as<Filament::template States>(states + First::STATES),
                                as<Filament::template Constants>(constants + First::CONSTANTS),
                                Ionic::calcium(ionic, ionic_constants), load, dt,
                                as<Filament::template States>(slopes + First::STATES),
                                as<Filament::template Outputs>(outputs + First::OUTPUTS));
    Ionic::template derivatives<!CONTRACTS>(
        ionic, ionic_constants, as<Ionic::template Rates>(rates), troponin_uptake, dt,
        as<Ionic::template States>(slopes), as<Ionic::template Outputs>(outputs));
    slopes[0] += current * ionic_constants.per_Cm;
    if constexpr (BOOKS_CURRENT<Ionic>)
      Ionic::book(ionic_constants, current, as<Ionic::template States>(slopes));
    if constexpr (CONTRACTS) open_channel(states, constants, slopes, outputs);
  }

  // The cell's length over its rest length, and how fast that changes, in 1/ms.
  template <class T>
  CARDIAC_INLINE static void stretch([[maybe_unused]] const T *states,
                                     [[maybe_unused]] const T *constants, T &value, T &rate)
  {
    value = T(1.0);
    rate = T(0.0);
    if constexpr (CONTRACTS) {
      const auto &own = as<Filament::template States>(states + First::STATES);
      const auto &own_constants = as<Filament::template Constants>(constants + First::CONSTANTS);
      value = Filament::stretch(own, own_constants);
      rate = Filament::stretch_rate(own, own_constants);
    }
  }

 private:
  template <class T>
  CARDIAC_INLINE static void open_channel(const T *states, const T *constants, T *slopes,
                                          T *outputs)
  {
    const auto &channel = as<Channel::Constants>(constants + CHANNEL_CONSTANTS);
    T &current = as<Channel::Outputs>(outputs + CHANNEL_OUTPUTS).ISAC;
    current = T(0.0);
    if (!any(channel.g > T(0.0))) return;
    const auto &ionic_constants = as<Ionic::template Constants>(constants);
    const T density = Channel::density(
        states[0], as<Filament::template States>(states + First::STATES).SL, channel);
    current = density / ionic_constants.per_Cm;
    slopes[0] += -density;
    as<Ionic::template Outputs>(outputs).Iion += current;
    Ionic::carry(as<Ionic::template States>(states), ionic_constants,
                 channel.share_of_each_ion * current, as<Ionic::template States>(slopes));
  }
};

}    // namespace Cardiac

#endif
