// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The transversely isotropic law of Guccione, Costa and McCulloch, as Land et al. (2015) state it:
// W = C/2 (exp Q - 1), Q = bf Eff^2 + bt (Ess^2 + Enn^2 + 2 Esn^2) + 2 bfs (Efs^2 + Efn^2).

#ifndef LMP_CARDIAC_GUCCIONE_H
#define LMP_CARDIAC_GUCCIONE_H

#include "material/tensor.h"
#include "model/variables.h"

namespace Cardiac {

#define CARDIAC_GUCCIONE_PARAMETERS(X) \
  X(C, "kPa", 1e-6, 1e9)               \
  X(bf, "1", 1e-6, 1e3)                \
  X(bt, "1", 1e-6, 1e3)                \
  X(bfs, "1", 1e-6, 1e3)               \
  X(dispersion, "1", 0, 1.0 / 3.0, 0)

struct Guccione {
  static constexpr const char *NAME = "guccione";
  CARDIAC_TABLE(Parameters, CARDIAC_GUCCIONE_PARAMETERS);

  // At rest: about the largest modulus, and the shear modulus across the fibres.
  static double stiffness(const Parameters<double> &p) { return 0.5 * p.C * hardening(p); }
  static double shear(const Parameters<double> &p) { return 0.5 * p.C * p.bt; }
  // About how much the stiffness gains for each unit of energy density.
  static double hardening(const Parameters<double> &p) { return 2.0 * max(p.bf, max(p.bt, p.bfs)); }

  // Returns W, and gives the second Piola stress, for the Cauchy-Green tensor C. Q is written with
  // the fibres' structure tensor H, which dispersion spreads.
  template <class T>
  CARDIAC_INLINE static T energy(const Symmetric<T> &C, const Parameters<T> &p, Symmetric<T> &S)
  {
    const Symmetric<T> E = (C - Symmetric<T>::identity()) * T(0.5);
    const auto H = Symmetric<T>::diagonal(1.0 - 2.0 * p.dispersion, p.dispersion);
    const T mixed = H.ff + H.ss, across = H.ss + H.ss;
    const Symmetric<T> EH_plus_HE{2.0 * H.ff * E.ff, across * E.ss, across * E.nn,
                                  mixed * E.fs,      mixed * E.fn,  across * E.sn};
    const Symmetric<T> half_slope =
        H * ((p.bf - 2.0 * p.bfs + p.bt) * E.dot(H)) + EH_plus_HE * (p.bfs - p.bt) + E * p.bt;
    const T grown = p.C * exp(half_slope.dot(E));
    S = half_slope * grown;
    return 0.5 * (grown - p.C);
  }
};

}    // namespace Cardiac

#endif
