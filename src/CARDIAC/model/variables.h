// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The tables in which a model declares its states, parameters and outputs.

#ifndef LMP_CARDIAC_VARIABLES_H
#define LMP_CARDIAC_VARIABLES_H

#include "util/lanes.h"

#include <limits>

namespace Cardiac {

// The value of a parameter that a parameter file must give.
constexpr double REQUIRED = std::numeric_limits<double>::quiet_NaN();

struct ModelVariable {
  const char *name;
  const char *unit;
  double low = 0.0, high = 0.0;    // valid range of a state or parameter
  double value = REQUIRED;         // a state's published start, or a parameter's default

  bool admits(double x) const { return x >= low && x <= high; }
};

// ROWS(X) is a list of X(name, unit[, low, high[, value]]). It becomes a struct with a member of
// type T for each row, and TABLE, which describes the members in order.
#define CARDIAC_MEMBER(name, ...) T name;
#define CARDIAC_ROW(name, ...) {#name, __VA_ARGS__},
#define CARDIAC_TABLE(Name, ROWS)                                 \
  template <class T> struct Name {                                \
    ROWS(CARDIAC_MEMBER)                                          \
    static constexpr ModelVariable TABLE[] = {ROWS(CARDIAC_ROW)}; \
  }

// The number of members of a struct that holds nothing but numbers of one type.
template <template <class> class Struct>
constexpr int MEMBERS = sizeof(Struct<double>) / sizeof(double);

// Such a struct, laid over an array.
template <template <class> class Struct, class T> CARDIAC_INLINE Struct<T> &as(T *values)
{
  return *reinterpret_cast<Struct<T> *>(values);
}

template <template <class> class Struct, class T>
CARDIAC_INLINE const Struct<T> &as(const T *values)
{
  return *reinterpret_cast<const Struct<T> *>(values);
}

struct CellStep;

// As in Myocyte.
struct ModelFunctions {
  void (*derive)(const double *parameters, double *constants);
  const char *(*conflict)(const double *parameters);
  double (*damping)(const double *parameters);
  void (*start)(const double *parameters, double *states);
  void (*step_rates)(const double &V, const double *constants, double dt, double *rates);
  void (*stretch)(const double *states, const double *constants, double &value, double &rate);
  // The slopes of all states but the gates, and the outputs, with no applied current.
  void (*evaluate)(const double *states, const double *constants, double *slopes, double *outputs);
  // Null unless the model is a plugin's.
  void (*advance)(const CellStep &step, int begin, int end);
};

constexpr double FARADAY = 96.4867;    // C/mmol
constexpr double GAS = 8.3143;         // J/(mol K)

// A Hodgkin-Huxley gate: g' = rate (target - g), with the rate in 1/ms.
template <class T> struct Gate {
  T target, rate;

  CARDIAC_INLINE static Gate opening_closing(const T &alpha, const T &beta)
  {
    return {alpha / (alpha + beta), alpha + beta};
  }
};

// What a contraction model's cross-bridges do, in kPa: their tension, its slope in a sudden
// stretch, and the tension that they would hold undistorted.
template <class T> struct Bridges {
  T tension, stiffness, bound;
};

template <class T> CARDIAC_INLINE T logistic(const T &x)
{
  return 1.0 / (1.0 + exp(-x));
}

// x^exponent for a positive x, given what that is for the usual exponent.
template <class T>
CARDIAC_INLINE T power(const T &x, const T &exponent, double usual, const T &usual_power)
{
  const auto is_usual = exponent == T(usual);
  return all(is_usual) ? usual_power : select(is_usual, usual_power, exp(exponent * log(x)));
}

// x / (1 - exp(-x)), by its series near the removable singularity at 0.
template <class T> CARDIAC_INLINE T soft_ramp(const T &x)
{
  const auto small = abs(x) < T(1e-3);
  const T safe = select(small, T(1.0), x);
  return select(small, 1.0 + x * (0.5 + x * (1.0 / 12.0)), safe / (1.0 - exp(-safe)));
}

}    // namespace Cardiac

#endif
