// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Two SIMD packs that act as one number. A cell model is one long chain of dependent operations,
// too long for a processor to look past; interleaving two chains keeps its units busy.

#ifndef LMP_CARDIAC_PACK_PAIR_H
#define LMP_CARDIAC_PACK_PAIR_H

#include "util/pack_math.h"

namespace Cardiac {

struct PackPairMask {
  xsimd::batch_bool<double> a, b;

  CARDIAC_INLINE friend PackPairMask operator&&(const PackPairMask &x, const PackPairMask &y)
  {
    return {x.a && y.a, x.b && y.b};
  }
  CARDIAC_INLINE friend PackPairMask operator||(const PackPairMask &x, const PackPairMask &y)
  {
    return {x.a || y.a, x.b || y.b};
  }
  CARDIAC_INLINE PackPairMask operator!() const { return {!a, !b}; }
  CARDIAC_INLINE friend bool any(const PackPairMask &x) { return xsimd::any(x.a || x.b); }
  CARDIAC_INLINE friend bool all(const PackPairMask &x) { return xsimd::all(x.a && x.b); }
};

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a type and an operator
#define CARDIAC_TWIN_OPERATOR(Result, op)                                        \
  CARDIAC_INLINE friend Result operator op(const PackPair &x, const PackPair &y) \
  {                                                                              \
    return {x.a op y.a, x.b op y.b};                                             \
  }
// NOLINTEND(bugprone-macro-parentheses)
#define CARDIAC_TWIN_FUNCTION(from, name)                \
  CARDIAC_INLINE friend PackPair name(const PackPair &x) \
  {                                                      \
    return {from::name(x.a), from::name(x.b)};           \
  }

struct PackPair {
  Pack a, b;

  PackPair() = default;
  CARDIAC_INLINE PackPair(const Pack &a, const Pack &b) : a(a), b(b) {}
  CARDIAC_INLINE PackPair(double value) : a(value), b(value) {}    // implicit, like Pack's

  CARDIAC_TWIN_OPERATOR(PackPair, +)
  CARDIAC_TWIN_OPERATOR(PackPair, -)
  CARDIAC_TWIN_OPERATOR(PackPair, *)
  CARDIAC_TWIN_OPERATOR(PackPair, /)
  CARDIAC_TWIN_OPERATOR(PackPairMask, <)
  CARDIAC_TWIN_OPERATOR(PackPairMask, <=)
  CARDIAC_TWIN_OPERATOR(PackPairMask, >)
  CARDIAC_TWIN_OPERATOR(PackPairMask, >=)
  CARDIAC_TWIN_OPERATOR(PackPairMask, ==)
  CARDIAC_TWIN_FUNCTION(xsimd, abs)
  CARDIAC_TWIN_FUNCTION(PackMath, exp)
  CARDIAC_TWIN_FUNCTION(PackMath, log)
  CARDIAC_TWIN_FUNCTION(xsimd, sqrt)
  CARDIAC_TWIN_FUNCTION(xsimd, floor)
  CARDIAC_TWIN_FUNCTION(xsimd, sin)
  CARDIAC_TWIN_FUNCTION(xsimd, cos)
  CARDIAC_TWIN_FUNCTION(xsimd, asin)
  CARDIAC_TWIN_FUNCTION(xsimd, acos)
  CARDIAC_TWIN_FUNCTION(xsimd, atan)

  CARDIAC_INLINE PackPair operator-() const { return {-a, -b}; }
  CARDIAC_INLINE PackPair &operator+=(const PackPair &other) { return *this = *this + other; }
  CARDIAC_INLINE friend PackPair min(const PackPair &x, const PackPair &y)
  {
    return {xsimd::min(x.a, y.a), xsimd::min(x.b, y.b)};
  }
  CARDIAC_INLINE friend PackPair max(const PackPair &x, const PackPair &y)
  {
    return {xsimd::max(x.a, y.a), xsimd::max(x.b, y.b)};
  }
  CARDIAC_INLINE friend PackPair select(const PackPairMask &where, const PackPair &yes,
                                        const PackPair &no)
  {
    return {xsimd::select(where.a, yes.a, no.a), xsimd::select(where.b, yes.b, no.b)};
  }
};

template <> struct Lanes<PackPair> {
  using Half = Lanes<Pack>;
  static constexpr int COUNT = 2 * Half::COUNT;
  static_assert(BLOCK % COUNT == 0);

  CARDIAC_INLINE static PackPair load(const double *from)
  {
    return {Half::load(from), Half::load(from + Half::COUNT)};
  }
  CARDIAC_INLINE static void store(double *to, const PackPair &value)
  {
    Half::store(to, value.a);
    Half::store(to + Half::COUNT, value.b);
  }

  template <int N>
  CARDIAC_INLINE static void interpolate(const double *table, const PackPair &at, PackPair *out)
  {
    Pack first[N], second[N];
    Half::interpolate<N>(table, at.a, first);
    Half::interpolate<N>(table, at.b, second);
    CARDIAC_UNROLL
    for (int i = 0; i < N; ++i) out[i] = {first[i], second[i]};
  }
};

}    // namespace Cardiac

#endif
