// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The largest eigenvalue of a symmetric operator, by Lanczos's iteration.

#ifndef LMP_CARDIAC_LANCZOS_H
#define LMP_CARDIAC_LANCZOS_H

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace Cardiac {

// Of a tridiagonal matrix, by bisection: a larger number less the matrix has only positive pivots.
inline double largest_of_tridiagonal(const std::vector<double> &diagonal,
                                     const std::vector<double> &beside)
{
  double low = 0.0, high = 0.0;
  for (std::size_t n = 0; n < diagonal.size(); ++n) high += std::abs(diagonal[n]) + 2.0 * beside[n];
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = 0.5 * (low + high);
    double pivot = 1.0;
    for (std::size_t n = 0; n < diagonal.size() && pivot > 0.0; ++n)
      pivot = middle - diagonal[n] - (n > 0 ? beside[n - 1] * beside[n - 1] / pivot : 0.0);
    (pivot > 0.0 ? high : low) = middle;
  }
  return high;
}

// It is approached from below, and is at least 0. The vectors may be spread over ranks, whose parts
// of a sum total(part) adds up.
template <class Apply, class Total>
double largest_eigenvalue(const Apply &apply, std::vector<double> next, int sweeps,
                          const Total &total)
{
  const auto dot = [&](const std::vector<double> &a, const std::vector<double> &b) {
    return total(std::inner_product(a.begin(), a.end(), b.begin(), 0.0));
  };
  std::vector<double> diagonal, beside, now(next.size(), 0.0), last;
  double length = std::sqrt(dot(next, next));
  for (int sweep = 0; sweep < sweeps && length > 0.0; ++sweep) {
    last = std::exchange(now, std::move(next));
    for (double &value : now) value /= length;
    next = apply(now);
    diagonal.push_back(dot(next, now));
    for (std::size_t n = 0; n < next.size(); ++n)
      next[n] -= diagonal.back() * now[n] + length * last[n];
    beside.push_back(length = std::sqrt(dot(next, next)));
    if (length < 1e-4 * std::abs(diagonal.back())) break;    // only the operator's noise is left
  }
  return largest_of_tridiagonal(diagonal, beside);
}

}    // namespace Cardiac

#endif
