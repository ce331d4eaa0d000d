// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The number type of the kernels, in its plain form: one cell at a time. Valid device code.
// util/pack.h adds the SIMD form, with one cell in each lane.

#ifndef LMP_CARDIAC_LANES_H
#define LMP_CARDIAC_LANES_H

#include <cmath>

#if defined(__CUDACC__) || defined(__HIPCC__)
#define CARDIAC_INLINE __host__ __device__ inline
#elif defined(__GNUC__)
#define CARDIAC_INLINE __attribute__((always_inline)) inline
#else
#define CARDIAC_INLINE inline
#endif

// Loops over a model's states must unroll, or the states stay in memory instead of registers.
#if defined(__CUDA_ARCH__) || defined(__clang__)
#define CARDIAC_UNROLL _Pragma("unroll")
#elif defined(__GNUC__) && !defined(__CUDACC__)
#define CARDIAC_UNROLL _Pragma("GCC unroll 128")
#else
#define CARDIAC_UNROLL
#endif

namespace Cardiac {

// Cells are stored in blocks as wide as two of the widest SIMD registers, whatever the build uses.
constexpr int BLOCK = 16;

constexpr int padded(int count)
{
  return (count + BLOCK - 1) / BLOCK * BLOCK;
}

// Array offsets: rows times cells can pass 2^31.
using Offset = long long;

// Where a cell's value of one column is, in an array laid out as [block][column][lane].
CARDIAC_INLINE Offset blocked(int cell, int column, int columns)
{
  return (Offset(cell / BLOCK) * columns + column) * BLOCK + cell % BLOCK;
}

template <class T> struct Lanes;

template <> struct Lanes<double> {
  static constexpr int COUNT = 1;
  CARDIAC_INLINE static double load(const double *from) { return *from; }
  CARDIAC_INLINE static double load(const float *from) { return *from; }
  CARDIAC_INLINE static void store(double *to, double value) { *to = value; }
  CARDIAC_INLINE static double gather(const double *from, const int *at) { return from[*at]; }

  // Four numbers from each lane's own row of a table; and to rows that follow each other.
  CARDIAC_INLINE static void gather_four(const double *table, int width, const int *rows,
                                         double *out)
  {
    for (int i = 0; i < 4; ++i) out[i] = table[Offset(*rows) * width + i];
  }
  CARDIAC_INLINE static void scatter_four(double *table, int /*width*/, const double *values)
  {
    for (int i = 0; i < 4; ++i) table[i] = values[i];
  }

  // Linear interpolation of all N columns of a table, at a fractional row number.
  template <int N>
  CARDIAC_INLINE static void interpolate(const double *table, double at, double *out)
  {
    const int row = static_cast<int>(at);
    const double *below = table + Offset(row) * N;
    for (int i = 0; i < N; ++i) out[i] = below[i] + (at - row) * (below[N + i] - below[i]);
  }
};

constexpr int SLOTS_AHEAD = 4 * BLOCK;

// Asks for the cache lines of these values, ahead of their use. Large tissues do not fit the
// cache, and a kernel computes for so long between loads that the processor does not think of it.
template <class Value>
CARDIAC_INLINE void prefetch([[maybe_unused]] const Value *values, [[maybe_unused]] int count)
{
#if defined(__GNUC__) && !defined(__CUDACC__) && !defined(__HIPCC__)
  for (int i = 0; i < count; i += int(64 / sizeof(Value))) __builtin_prefetch(values + i);
#endif
}

using std::abs;
using std::exp;
using std::log;
using std::sqrt;

CARDIAC_INLINE double select(bool condition, double yes, double no)
{
  return condition ? yes : no;
}

CARDIAC_INLINE bool any(bool condition)
{
  return condition;
}

CARDIAC_INLINE bool all(bool condition)
{
  return condition;
}

CARDIAC_INLINE double min(double a, double b)
{
  return a < b ? a : b;
}

CARDIAC_INLINE double max(double a, double b)
{
  return a > b ? a : b;
}

template <class T> CARDIAC_INLINE T square(const T &x)
{
  return x * x;
}

template <class T> CARDIAC_INLINE T cube(const T &x)
{
  return x * x * x;
}

}    // namespace Cardiac

#endif
