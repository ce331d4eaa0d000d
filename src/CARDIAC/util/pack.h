// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The SIMD number type of the kernels: as many cells as the target's widest register holds.

#ifndef LMP_CARDIAC_PACK_H
#define LMP_CARDIAC_PACK_H

#include "util/lanes.h"

// GCC 12 takes the undefined operands in its own AVX-512 intrinsics for faults (its bug 105593).
#pragma GCC diagnostic push
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif
#include <xsimd/xsimd.hpp>
#pragma GCC diagnostic pop

namespace Cardiac {

using Pack = xsimd::batch<double>;

// xsimd 8 has no gather, truncation to 32 bits or transpose, so those are written here.
template <> struct Lanes<Pack> {
  static constexpr int COUNT = Pack::size;
  static_assert(BLOCK % COUNT == 0);

  CARDIAC_INLINE static Pack load(const double *from) { return Pack::load_unaligned(from); }
  CARDIAC_INLINE static Pack load(const float *from)
  {
#if defined(__AVX512F__)
    return _mm512_cvtps_pd(_mm256_loadu_ps(from));
#elif defined(__AVX__)
    return _mm256_cvtps_pd(_mm_loadu_ps(from));
#else
    double values[COUNT];
    std::copy_n(from, COUNT, values);
    return load(values);
#endif
  }
  CARDIAC_INLINE static void store(double *to, const Pack &value)
  {
    value.store_unaligned(to);
  }

  CARDIAC_INLINE static Pack gather(const double *from, const int *at)
  {
#if defined(__AVX512F__)
    return _mm512_setr_pd(from[at[0]], from[at[1]], from[at[2]], from[at[3]], from[at[4]],
                          from[at[5]], from[at[6]], from[at[7]]);
#elif defined(__AVX__)
    return _mm256_setr_pd(from[at[0]], from[at[1]], from[at[2]], from[at[3]]);
#else
    double values[COUNT];
    for (int lane = 0; lane < COUNT; ++lane) values[lane] = from[at[lane]];
    return load(values);
#endif
  }

  CARDIAC_INLINE static void gather_four(const double *table, int width, const int *rows, Pack *out)
  {
    const auto row = [&](int lane) { return table + Offset(rows[lane]) * width; };
#if defined(__AVX512F__)
    const auto both = [&](int lane) {
      return _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(row(lane))),
                                _mm256_loadu_pd(row(lane + 2)), 1);
    };
    const __m512d a = both(0), b = both(1), c = both(4), d = both(5);
    const __m512d pairs[4] = {_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b),
                              _mm512_unpacklo_pd(c, d), _mm512_unpackhi_pd(c, d)};
    for (int i = 0; i < 2; ++i) {
      out[i] = _mm512_shuffle_f64x2(pairs[i], pairs[i + 2], 0x88);
      out[i + 2] = _mm512_shuffle_f64x2(pairs[i], pairs[i + 2], 0xdd);
    }
#else
    for (int column = 0; column < 4; column += COUNT) {
      for (int lane = 0; lane < COUNT; ++lane) out[column + lane] = load(row(lane) + column);
      transpose(out + column);
    }
#endif
  }

  CARDIAC_INLINE static void scatter_four(double *table, int width, const Pack *values)
  {
#if defined(__AVX512F__)
    for (int odd = 0; odd < 2; ++odd) {
      const auto paired = [&](int i) {
        return odd ? _mm512_unpackhi_pd(values[i], values[i + 1])
                   : _mm512_unpacklo_pd(values[i], values[i + 1]);
      };
      for (int half = 0; half < 8; half += 4) {
        const __m512i order = _mm512_setr_epi64(half, half + 1, half + 8, half + 9, half + 2,
                                                half + 3, half + 10, half + 11);
        const __m512d two = _mm512_permutex2var_pd(paired(0), order, paired(2));
        _mm256_storeu_pd(table + Offset(half + odd) * width, _mm512_castpd512_pd256(two));
        _mm256_storeu_pd(table + Offset(half + odd + 2) * width, _mm512_extractf64x4_pd(two, 1));
      }
    }
#else
    for (int column = 0; column < 4; column += COUNT) {
      Pack rows[COUNT];
      std::copy_n(values + column, COUNT, rows);
      transpose(rows);
      for (int lane = 0; lane < COUNT; ++lane)
        store(table + Offset(lane) * width + column, rows[lane]);
    }
#endif
  }

  // Each lane reads along its own row, and a transpose turns rows into columns. That is several
  // times faster than gathering each column.
  template <int N>
  CARDIAC_INLINE static void interpolate(const double *table, const Pack &at, Pack *out)
  {
    static_assert(N % COUNT == 0);
    const Pack whole = xsimd::trunc(at);
    double row[COUNT], fraction[COUNT];
    store(row, whole * double(N));
    store(fraction, at - whole);
    CARDIAC_UNROLL
    for (int column = 0; column < N; column += COUNT) {
      for (int lane = 0; lane < COUNT; ++lane) {
        const double *below = table + static_cast<Offset>(row[lane]) + column;
        out[column + lane] = load(below) + fraction[lane] * (load(below + N) - load(below));
      }
      transpose(out + column);
    }
  }

  CARDIAC_INLINE static void transpose(Pack *rows)
  {
#if defined(__AVX512F__)
    __m512d pairs[8], quads[8];
    for (int i = 0; i < 8; i += 2) {
      pairs[i] = _mm512_unpacklo_pd(rows[i], rows[i + 1]);
      pairs[i + 1] = _mm512_unpackhi_pd(rows[i], rows[i + 1]);
    }
    for (int i : {0, 1, 4, 5}) {
      quads[i] = _mm512_shuffle_f64x2(pairs[i], pairs[i + 2], 0x88);
      quads[i + 2] = _mm512_shuffle_f64x2(pairs[i], pairs[i + 2], 0xdd);
    }
    for (int i = 0; i < 4; ++i) {
      rows[i] = _mm512_shuffle_f64x2(quads[i], quads[i + 4], 0x88);
      rows[i + 4] = _mm512_shuffle_f64x2(quads[i], quads[i + 4], 0xdd);
    }
#elif defined(__AVX__)
    const __m256d pairs[4] = {
        _mm256_unpacklo_pd(rows[0], rows[1]), _mm256_unpackhi_pd(rows[0], rows[1]),
        _mm256_unpacklo_pd(rows[2], rows[3]), _mm256_unpackhi_pd(rows[2], rows[3])};
    for (int i = 0; i < 2; ++i) {
      rows[i] = _mm256_permute2f128_pd(pairs[i], pairs[i + 2], 0x20);
      rows[i + 2] = _mm256_permute2f128_pd(pairs[i], pairs[i + 2], 0x31);
    }
#else
    double values[COUNT][COUNT], column[COUNT];
    for (int i = 0; i < COUNT; ++i) store(values[i], rows[i]);
    for (int i = 0; i < COUNT; ++i) {
      for (int j = 0; j < COUNT; ++j) column[j] = values[j][i];
      rows[i] = load(column);
    }
#endif
  }
};

}    // namespace Cardiac

#endif
