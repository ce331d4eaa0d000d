// Two SIMD packs that act as one number. A cell model is one long chain of dependent operations,
// too long for a processor to look past; interleaving two chains keeps its units busy.

#ifndef LMP_CARDIAC_TWIN_H
#define LMP_CARDIAC_TWIN_H

#include "util/pack_math.h"

namespace Cardiac {

struct TwinMask {
  xsimd::batch_bool<double> a, b;

  CARDIAC_INLINE friend TwinMask operator&&(const TwinMask &x, const TwinMask &y)
  {
    return {x.a && y.a, x.b && y.b};
  }
  CARDIAC_INLINE friend TwinMask operator||(const TwinMask &x, const TwinMask &y)
  {
    return {x.a || y.a, x.b || y.b};
  }
  CARDIAC_INLINE TwinMask operator!() const { return {!a, !b}; }
  CARDIAC_INLINE friend bool any(const TwinMask &x) { return xsimd::any(x.a || x.b); }
  CARDIAC_INLINE friend bool all(const TwinMask &x) { return xsimd::all(x.a && x.b); }
};

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a type and an operator
#define CARDIAC_TWIN_OPERATOR(Result, op)                                \
  CARDIAC_INLINE friend Result operator op(const Twin &x, const Twin &y) \
  {                                                                      \
    return {x.a op y.a, x.b op y.b};                                     \
  }
// NOLINTEND(bugprone-macro-parentheses)
#define CARDIAC_TWIN_FUNCTION(from, name)        \
  CARDIAC_INLINE friend Twin name(const Twin &x) \
  {                                              \
    return {from::name(x.a), from::name(x.b)};   \
  }

struct Twin {
  Pack a, b;

  Twin() = default;
  CARDIAC_INLINE Twin(const Pack &a, const Pack &b) : a(a), b(b) {}
  CARDIAC_INLINE Twin(double value) : a(value), b(value) {}    // implicit, like Pack's

  CARDIAC_TWIN_OPERATOR(Twin, +)
  CARDIAC_TWIN_OPERATOR(Twin, -)
  CARDIAC_TWIN_OPERATOR(Twin, *)
  CARDIAC_TWIN_OPERATOR(Twin, /)
  CARDIAC_TWIN_OPERATOR(TwinMask, <)
  CARDIAC_TWIN_OPERATOR(TwinMask, <=)
  CARDIAC_TWIN_OPERATOR(TwinMask, >)
  CARDIAC_TWIN_OPERATOR(TwinMask, >=)
  CARDIAC_TWIN_OPERATOR(TwinMask, ==)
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

  CARDIAC_INLINE Twin operator-() const { return {-a, -b}; }
  CARDIAC_INLINE Twin &operator+=(const Twin &other) { return *this = *this + other; }
  CARDIAC_INLINE friend Twin min(const Twin &x, const Twin &y)
  {
    return {xsimd::min(x.a, y.a), xsimd::min(x.b, y.b)};
  }
  CARDIAC_INLINE friend Twin max(const Twin &x, const Twin &y)
  {
    return {xsimd::max(x.a, y.a), xsimd::max(x.b, y.b)};
  }
  CARDIAC_INLINE friend Twin select(const TwinMask &where, const Twin &yes, const Twin &no)
  {
    return {xsimd::select(where.a, yes.a, no.a), xsimd::select(where.b, yes.b, no.b)};
  }
};

template <> struct Lanes<Twin> {
  using Half = Lanes<Pack>;
  static constexpr int COUNT = 2 * Half::COUNT;
  static_assert(BLOCK % COUNT == 0);

  CARDIAC_INLINE static Twin load(const double *from)
  {
    return {Half::load(from), Half::load(from + Half::COUNT)};
  }
  CARDIAC_INLINE static void store(double *to, const Twin &value)
  {
    Half::store(to, value.a);
    Half::store(to + Half::COUNT, value.b);
  }

  template <int N>
  CARDIAC_INLINE static void interpolate(const double *table, const Twin &at, Twin *out)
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
