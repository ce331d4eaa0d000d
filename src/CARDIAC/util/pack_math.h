// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// exp and log of a Pack, to within 4 ulp. Those of xsimd 8 convert between doubles and 64-bit
// integers, which below AVX-512 goes lane by lane, and make a cell step take half as long again.

#ifndef LMP_CARDIAC_PACK_MATH_H
#define LMP_CARDIAC_PACK_MATH_H

#include "util/pack.h"

#include <array>
#include <cfloat>
#include <cstdint>
#include <type_traits>

#ifdef __FAST_MATH__
#error "CARDIAC's kernels rely on IEEE rounding; compile them without -ffast-math"
#endif

namespace Cardiac::PackMath {

using Bits = xsimd::batch<std::uint64_t>;

// The same bits as another type. From xsimd 11 on, the cast is given a lane's type.
template <class To, class From> CARDIAC_INLINE To recast(const From &from)
{
  return xsimd::bitwise_cast<
      std::conditional_t<(XSIMD_VERSION_MAJOR < 11), To, typename To::value_type>>(from);
}

constexpr int FRACTION_BITS = 52;
// Added to a small number, this rounds it, and leaves it in the lowest bits as a biased exponent.
constexpr double INTO_BITS = 0x1p52 + 1023.0;
// ln 2, with a first part so short that its product with an exponent is exact.
constexpr double LN2_HIGH = 0x1.62e42fefp-1, LN2_LOW = 0x1.473de6af278edp-34;

// The even and the odd powers are two chains, which halves the wait.
template <std::size_t N>
CARDIAC_INLINE Pack polynomial(const Pack &x, const std::array<double, N> &coefficients)
{
  static_assert(N % 2 == 0);
  const Pack squared = x * x;
  Pack even(coefficients[N - 2]), odd(coefficients[N - 1]);
  CARDIAC_UNROLL
  for (std::size_t n = N - 2; n > 0; n -= 2) {
    even = even * squared + coefficients[n - 2];
    odd = odd * squared + coefficients[n - 1];
  }
  return even + odd * x;
}

// exp x = 2^k exp r, with |r| <= ln 2 / 2. It is 0 below -708, and infinite above 709.
CARDIAC_INLINE Pack exp(const Pack &x)
{
  constexpr std::array<double, 12> TAYLOR{
      1.0,        1.0 / 2,     1.0 / 6,      1.0 / 24,      1.0 / 120,      1.0 / 720,
      1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600};
  const Pack rounded = x * M_LOG2E + INTO_BITS, k = rounded - INTO_BITS;
  const Pack r = (x - k * LN2_HIGH) - k * LN2_LOW;
  const Pack scale = recast<Pack>(recast<Bits>(rounded) << FRACTION_BITS);
  const Pack value = scale * (1.0 + r * polynomial(r, TAYLOR));
  return xsimd::select(x < Pack(-708.0), Pack(0.0),
                       xsimd::select(x > Pack(709.0), Pack(HUGE_VAL), value));
}

__attribute__((noinline, cold)) inline Pack log_of_any(Pack x)
{
  return xsimd::log(x);
}

// log x = k ln 2 + 2 atanh((m - 1) / (m + 1)), with x = 2^k m and m from sqrt(1/2) to sqrt(2).
CARDIAC_INLINE Pack log(const Pack &x)
{
  constexpr std::array<double, 10> ATANH{2.0,      2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9,
                                         2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19};
  if (!xsimd::all(x >= Pack(DBL_MIN) && x <= Pack(DBL_MAX))) return log_of_any(x);
  const auto bits = [](const Pack &value) { return recast<Bits>(value); };
  const Bits exponent = (bits(x) + (bits(1.0) - bits(M_SQRT1_2))) >> FRACTION_BITS;
  const Pack k = recast<Pack>(exponent | bits(0x1p52)) - INTO_BITS;
  const Pack m = recast<Pack>(bits(x) + bits(1.0) - (exponent << FRACTION_BITS));
  const Pack s = (m - 1.0) / (m + 1.0);
  return k * M_LN2 + s * polynomial(s * s, ATANH);
}

}    // namespace Cardiac::PackMath

#endif
