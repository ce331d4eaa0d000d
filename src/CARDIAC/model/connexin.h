// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Gap junctions with one gate, which a voltage of either sign closes. The values are those of
// Appukuttan's model in ModelDB, entry 244692.

#ifndef LMP_CARDIAC_CONNEXIN_H
#define LMP_CARDIAC_CONNEXIN_H

#include "model/variables.h"

namespace Cardiac {

struct Connexin {
  double open, residual;    // of a channel, in pS
  double half, width;       // mV

  // Its target is in pS. One half of the channel closes for each sign of the voltage, in mV.
  Gate<double> gate(double Vj) const
  {
    const auto half_channel = [&](double V) {
      return residual + (open - residual) * logistic((half - V) / width);
    };
    return {half_channel(Vj) + half_channel(-Vj) - open,
            exp(square((Vj - 40.83) / 33.21)) / 1942.0};
  }
};

inline Gate<double> cx40(double Vj)
{
  return Connexin{162.0, 23.64, 57.74, 13.42}.gate(Vj);
}

inline Gate<double> cx43(double Vj)
{
  return Connexin{61.0, 14.65, 61.41, 8.405}.gate(Vj);
}

}    // namespace Cardiac

#endif
