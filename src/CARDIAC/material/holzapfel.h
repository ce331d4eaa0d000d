// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The law of Holzapfel and Ogden with one family of fibres, which bear no compression:
// W = a/2b (exp(b (I1 - 3)) - 1) + af/2bf (exp(bf (k I1 + (1 - 3 k) I4 - 1)^2) - 1).
// I1 is that of the deformation without its change of volume, and k is the dispersion.

#ifndef LMP_CARDIAC_HOLZAPFEL_H
#define LMP_CARDIAC_HOLZAPFEL_H

#include "material/tensor.h"
#include "model/variables.h"

namespace Cardiac {

#define CARDIAC_HOLZAPFEL_PARAMETERS(X) \
  X(a, "kPa", 1e-6, 1e9)                \
  X(b, "1", 0, 1e3)                     \
  X(af, "kPa", 0, 1e9)                  \
  X(bf, "1", 0, 1e3)                    \
  X(dispersion, "1", 0, 1.0 / 3.0, 0)

struct Holzapfel {
  static constexpr const char *NAME = "holzapfel";
  CARDIAC_TABLE(Parameters, CARDIAC_HOLZAPFEL_PARAMETERS);

  // As in Guccione.
  static double stiffness(const Parameters<double> &p)
  {
    return 3.0 * p.a + 4.0 * p.af * square(1.0 - 3.0 * p.dispersion);
  }
  static double shear(const Parameters<double> &p) { return p.a; }
  static double hardening(const Parameters<double> &p) { return 3.0 * max(max(p.b, p.bf), 1.0); }

  template <class T>
  CARDIAC_INLINE static T energy(const Symmetric<T> &C, const Parameters<T> &p, Symmetric<T> &S)
  {
    const T b = max(p.b, T(1e-6)), bf = max(p.bf, T(1e-6));    // their limit at 0 is regular
    const T determinant = C.determinant(), scale = exp(log(determinant) * (-1.0 / 3.0));
    const T I1 = scale * C.trace(), aligned = 1.0 - 3.0 * p.dispersion;
    const T pull = max(p.dispersion * I1 + aligned * C.ff - 1.0, T(0.0));
    const T matrix = p.a * exp(b * (I1 - 3.0)), fibers = p.af * exp(bf * square(pull));
    const Symmetric<T> slope_of_I1 =
        Symmetric<T>::diagonal(scale, scale) - C.adjugate() * (I1 / (3.0 * determinant));
    S = slope_of_I1 * (matrix + 2.0 * fibers * pull * p.dispersion);
    S.ff += 2.0 * fibers * pull * aligned;
    return 0.5 * ((matrix - p.a) / b + (fibers - p.af) / bf);
  }
};

}    // namespace Cardiac

#endif
