// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The functions that the headers of tools/import-cellml call, beyond those of the built-in models.

#ifndef LMP_CARDIAC_IMPORTED_MATH_H
#define LMP_CARDIAC_IMPORTED_MATH_H

#include "model/variables.h"

namespace Cardiac::Imported {

using std::acos;
using std::asin;
using std::atan;
using std::cos;
using std::floor;
using std::sin;

// Small enough to be squared, so that a saturated switch does not become inf/inf.
template <class T> CARDIAC_INLINE T bounded_exp(const T &x)
{
  return exp(min(T(300.0), x));
}

// x^exponent. A negative x needs a whole exponent.
template <class T> CARDIAC_INLINE T raised(const T &x, const T &exponent)
{
  const T size = select(exponent == T(0.0), T(1.0), exp(exponent * log(abs(x))));
  if (!any(x < T(0.0))) return size;
  const T odd = exponent - 2.0 * floor(0.5 * exponent);
  const T mirrored = select(odd == T(0.0), size, select(odd == T(1.0), -size, T(NAN)));
  return select(x < T(0.0), mirrored, size);
}

// The same, given what it is for the usual exponent.
template <class T>
CARDIAC_INLINE T usually(const T &x, const T &exponent, double usual, const T &usual_power)
{
  const auto is_usual = exponent == T(usual);
  return all(is_usual) ? usual_power : select(is_usual, usual_power, raised(x, exponent));
}

// V, moved off a voltage at which some quotient is 0/0.
template <class T> CARDIAC_INLINE T avoid(const T &V, const T &singular)
{
  constexpr double NEAR = 1e-4;    // mV
  return select(abs(V - singular) < T(NEAR), singular + NEAR, V);
}

// (1 - exp(-x)) / x: the mean slope of a decay over x time constants, as a share of its first.
template <class T> CARDIAC_INLINE T mean_decay(const T &x)
{
  const auto small = abs(x) < T(0.05);
  const T series = 1.0 - x * (0.5 - x * (1.0 / 6.0 - x * (1.0 / 24.0 - x * (1.0 / 120.0))));
  return all(small) ? series : select(small, series, (1.0 - exp(-x)) / x);
}

}    // namespace Cardiac::Imported

#endif
