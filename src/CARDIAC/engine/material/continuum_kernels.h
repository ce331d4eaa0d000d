// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The forces of a material, in three passes over each cell's stencil. RANK is 2 in a wall.
//
// With displacements u, weights g and the cell's frame R, its deformation gradient is
// F = R + sum (u_j - u) g'. A wall's third column is its normal, and its thickness follows from its
// area. The energy is the sum of V W(F), and of two terms for each link D, with H = (F - R) R':
//
//   c (m + m_j)/4 |u_j - u - (H + H_j) D/2|^2  holds the motions that F does not see. It is 0 for a
//                                              quadratic field, so it does not resist bending.
//   c/2 |(H_j - H) N|^2                        is a wall's bending, with N its scaled normal.

#ifndef LMP_CARDIAC_CONTINUUM_KERNELS_H
#define LMP_CARDIAC_CONTINUUM_KERNELS_H

#include "engine/material/rows.h"
#include "material/laws.h"

namespace Cardiac {

// What neighbours read of a cell lies together, in a row. These are the widths and the places.
struct SiteRows {
  static constexpr int MOTION = 8, VELOCITY = 4;    // after the displacement
  static constexpr int SHAPE = 16, GRADIENT = 3, BRACE = 12, NORMAL = 13;      // u, H, m and N
  CARDIAC_INLINE static constexpr int stress(int rank) { return 4 * rank; }    // V dW/dF
};

// These three are laid out as [block][row][lane].
struct SiteConstants {
  enum Row {
    VOLUME,
    FIBER,
    SIDE = FIBER + 3,
    BENDING = SIDE + 3,
    WEIGHT_SUM,
    ROWS = WEIGHT_SUM + 3
  };
};

// Blocks with the same laws share these. BRACE is m at rest, and HARDENING its slope in W.
struct LawConstants {
  enum Row {
    BRACE,
    HARDENING,
    BULK,
    VISCOSITY,
    LAW,
    PARAMETERS,
    ROWS = PARAMETERS + MOST_LAW_PARAMETERS
  };
};

// Second Piola's, from the law and from all else. A wall keeps only ff, ss and fs: the rest are 0.
template <int RANK> struct SiteStress {
  static constexpr int EACH = RANK == 2 ? 3 : 6, PASSIVE = 0, OTHER = EACH, ROWS = 2 * EACH;

  template <class T, class Rows> CARDIAC_INLINE static Symmetric<T> get(const Rows &rows, int first)
  {
    if constexpr (RANK == 2)
      return {rows(first), rows(first + 1), T(0.0), rows(first + 2)};
    else
      return rows.template get<Symmetric<T>>(first);
  }
  template <class T, class Rows>
  CARDIAC_INLINE static void put(const Rows &rows, int first, const Symmetric<T> &stress)
  {
    CARDIAC_UNROLL
    for (int i = 0; i < EACH; ++i) rows.set(first + i, stress[RANK == 2 && i == 2 ? 3 : i]);
  }
};

// The columns of the stress along the fibre. Between cell steps, the force on each unit of area at
// rest is TENSION + STIFFNESS (stretch - ANCHOR). BOUND is what the bound bridges would hold.
struct ActiveStress {
  enum Column { TENSION, STIFFNESS, ANCHOR, BOUND, PRESCRIBED, STRETCH, RATE, HEEDED, COLUMNS };
};

// What the kernels read of the cells' constants.
struct SitesView {
  const double *geometry;
  const int *law_block;
  const double *laws;

  template <class T> CARDIAC_INLINE auto of(int slot) const
  {
    return block_rows<T>(geometry, slot, SiteConstants::ROWS);
  }
  template <class T> CARDIAC_INLINE BlockRows<T, const double> law(int slot) const
  {
    return {laws + Offset(law_block[slot / BLOCK]) * BLOCK + slot % BLOCK};
  }
  template <class T> CARDIAC_INLINE Triad<T> frame(int slot) const
  {
    const Vector3<T> f = of<T>(slot).vector(SiteConstants::FIBER);
    const Vector3<T> s = of<T>(slot).vector(SiteConstants::SIDE);
    return {f, s, f.cross(s)};
  }
};

// The gradient of cells that are not displaced. Displacements leave out the stretch of a periodic
// box, which keeps them periodic.
struct BaseStretch {
  Vec3 box;
  double trial = 1.0;    // an equibiaxial stretch, to find a stable step

  template <class T> CARDIAC_INLINE Triad<T> of(const Triad<T> &frame) const
  {
    const auto scaled = [&](const Vector3<T> &v, double by) {
      return Vector3<T>{v.x * (box.x * by), v.y * (box.y * by), v.z * (box.z * by)};
    };
    return {scaled(frame.f, trial), scaled(frame.s, trial), scaled(frame.n, 1.0 / square(trial))};
  }
};

// A cavity's push on each cell's corner of its lining.
struct LiningLoad {
  Reading areas, offset;    // the second leads from the cell to its corner, without load
  double pressure;
};
constexpr int MOST_CAVITIES = 8;
struct LiningLoads {
  LiningLoad each[MOST_CAVITIES];
  int count = 0;
};

struct Displace {
  static constexpr const char *LABEL = "cardiac:displace";

  Reading position, velocity, rest;
  int dimension;
  double *motion;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      position.prefetch_ahead<T>(dimension, slot);
      velocity.prefetch_ahead<T>(dimension, slot);
      rest.prefetch_ahead<T>(dimension, slot);
      store_rows<T, SiteRows::MOTION>(motion, slot, [&](int i) {
        if (i % 4 >= dimension) return T(0.0);
        return i < 4 ? position.load<T>(i, slot) - rest.load<T>(i, slot)
                     : velocity.load<T>(i - 4, slot);
      });
    }
  }
};

// The first time that a cell has turned inside out, and 1 + its slot.
struct Inversion {
  long long step = 0;
  int slot = 0;
};

// The first pass: each cell's deformation, and its stress.
template <int RANK> struct Deform {
  static constexpr const char *LABEL = "cardiac:deform";
  using L = LawConstants;
  using Stored = SiteStress<RANK>;
  using A = ActiveStress;

  StencilView stencil;    // of g
  SitesView sites;
  const double *motion;
  Writing active;
  double *state, *shape;
  Inversion *inversion;    // null in a trial
  long long step;
  BaseStretch base;
  double bridge_time;    // times the active stiffness, a viscosity
  bool viscous, planar;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      prefetch_rows<T>(sites.geometry, slot, SiteConstants::ROWS, SiteConstants::WEIGHT_SUM);
      prefetch_rows<T>(state, slot, Stored::ROWS, Stored::ROWS);
      active.prefetch_ahead<T>(A::RATE, slot);
      deform<T>(slot);
    }
  }

 private:
  // Of the three numbers at `field` in the rows of motion.
  template <class T> CARDIAC_INLINE Triad<T> gradient(int slot, int field) const
  {
    const auto own = RowPart<T, 4>(motion + field, SiteRows::MOTION, slot).vector(0);
    Triad<T> sum;
    for (int row = stencil.begin(slot); row < stencil.end(slot); ++row) {
      if (field == 0) stencil.prefetch_others<T>(motion, SiteRows::MOTION, row, slot);
      const RowPart<T, 4> other(motion + field, SiteRows::MOTION, stencil.at(row, slot));
      const auto weight = stencil.link<T>(row, slot, RANK);
      for (int k = 0; k < RANK; ++k) sum.column(k) += (other.vector(0) - own) * weight(k);
    }
    return sum;
  }

  template <class T> CARDIAC_INLINE void deform(int slot) const
  {
    const auto law = sites.law<T>(slot);
    const Triad<T> frame = sites.frame<T>(slot);
    Triad<T> change = gradient<T>(slot, 0);
    Triad<T> F = base.of(frame) + change;
    T size = F.determinant();    // its volume or, in a wall, its area
    if constexpr (RANK == 2) {
      const Vector3<T> area = F.f.cross(F.s);
      size = planar ? area.z : sqrt(area.dot(area));
      F.n = area * (1.0 / size);
      change.n = F.n - frame.n;
    }
    if (inversion && !all(size > T(0.02))) record_inversion(slot, size);

    const T energy = find_stress(slot, F, size);

    const T pull = active.load<T>(A::BOUND, slot) + abs(active.load<T>(A::PRESCRIBED, slot));
    const T brace = law(L::BRACE) + law(L::HARDENING) * energy + pull;
    const Vector3<T> normal = frame.n * sites.of<T>(slot)(SiteConstants::BENDING);
    const Triad<T> H = change * frame.transposed();
    const auto u = RowPart<T, 4>(motion, SiteRows::MOTION, slot).vector(0);
    store_rows<T, SiteRows::SHAPE>(shape, slot, [&](int i) {
      if (i < SiteRows::BRACE) return i < SiteRows::GRADIENT ? u[i] : H[i - SiteRows::GRADIENT];
      return i == SiteRows::BRACE ? brace : normal[i - SiteRows::NORMAL];
    });
  }

  // Returns the law's energy density.
  template <class T> CARDIAC_INLINE T find_stress(int slot, const Triad<T> &F, const T &size) const
  {
    const auto c = sites.law<T>(slot);
    Symmetric<T> right = F.squared(), passive, other;
    if constexpr (RANK == 2) right = {right.ff, right.ss, 1.0 / square(size), right.fs};
    const Symmetric<T> adjugate = right.adjugate();
    T energy(0.0), fiber_rate(0.0);    // the second is that of Eff
    apply_law(
        c(L::LAW), [&](int i) { return c(L::PARAMETERS + i); }, right, energy, passive);
    if (viscous) {
      Symmetric<T> rate = F.products(gradient<T>(slot, SiteRows::VELOCITY));
      if constexpr (RANK == 2) {
        rate = {rate.ff, rate.ss, T(0.0), rate.fs};
        rate.nn = -right.nn * adjugate.dot(rate);
      }
      other = rate * c(L::VISCOSITY);
      fiber_rate = rate.ff;
    }
    other.ff += active_stress(slot, sqrt(right.ff), fiber_rate);
    if constexpr (RANK == 2) {    // the pressure that keeps the volume
      passive = passive - adjugate * (passive.nn * right.nn);
      other = other - adjugate * (other.nn * right.nn);
    } else {
      other = other + adjugate * (c(L::BULK) * (size - 1.0) / size);
    }
    const auto own = block_rows<T>(state, slot, Stored::ROWS);
    Stored::put(own, Stored::PASSIVE, passive);
    Stored::put(own, Stored::OTHER, other);
    return energy;
  }

  template <class T> CARDIAC_INLINE T active_stress(int slot, const T &along, const T &rate) const
  {
    const auto a = [&](int column) { return active.load<T>(column, slot); };
    const T per_stretch = 1.0 / along;
    active.store(A::STRETCH, slot, along);
    const T slip = along - a(A::ANCHOR) + bridge_time * rate * per_stretch;
    return (a(A::TENSION) + a(A::STIFFNESS) * slip) * per_stretch + a(A::PRESCRIBED);
  }

  template <class T> CARDIAC_INLINE void record_inversion(int slot, const T &size) const
  {
    double sizes[Lanes<T>::COUNT];
    Lanes<T>::store(sizes, size);
    for (int lane = 0; lane < Lanes<T>::COUNT; ++lane)
      if (!(sizes[lane] > 0.02) && inversion->slot == 0) *inversion = {step, 1 + slot + lane};
  }
};

// The second pass: the links' own forces, and the slope of the whole energy in each cell's F.
template <int RANK> struct Brace {
  static constexpr const char *LABEL = "cardiac:brace";
  using C = SiteConstants;
  using Stored = SiteStress<RANK>;

  StencilView stencil;    // of D and c
  SitesView sites;
  const double *state, *shape;
  LiningLoads linings;
  BaseStretch base;
  double *stress;
  Writing force;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      prefetch_rows<T>(sites.geometry, slot, C::ROWS, C::WEIGHT_SUM + RANK);
      prefetch_rows<T>(state, slot, Stored::ROWS, Stored::ROWS);
      force.prefetch_ahead<T>(3, slot);
      const Row<T> own(shape, SiteRows::SHAPE, slot);
      finish(slot, own.triad(SiteRows::GRADIENT), sum_links(slot, own));
    }
  }

 private:
  template <class T> using Row = RowPart<T, SiteRows::SHAPE>;
  template <class T> struct Sums {
    Vector3<T> force;
    Triad<T> slope;    // in H
    T misfit = T(0.0);
  };

  template <class T> CARDIAC_INLINE Sums<T> sum_links(int slot, const Row<T> &own) const
  {
    const Triad<T> H = own.triad(SiteRows::GRADIENT);
    Sums<T> sums;
    for (int row = stencil.begin(slot); row < stencil.end(slot); ++row) {
      stencil.prefetch_others<T>(shape, SiteRows::SHAPE, row, slot);
      const Row<T> other(shape, SiteRows::SHAPE, stencil.at(row, slot));
      const auto link = stencil.link<T>(row, slot, 4);    // D/2 and c/2
      const Vector3<T> half = link.vector(0);
      const Triad<T> theirs = other.triad(SiteRows::GRADIENT);
      const Vector3<T> miss = other.vector(0) - own.vector(0) - (H + theirs) * half;
      const Vector3<T> pull =
          miss * (link(3) * (own.values[SiteRows::BRACE] + other.values[SiteRows::BRACE]));
      sums.force += pull;
      sums.slope = sums.slope - Triad<T>::outer(pull, half);
      sums.misfit += link(3) * miss.dot(miss);
      if constexpr (RANK == 2) {
        const Vector3<T> a = own.vector(SiteRows::NORMAL), b = other.vector(SiteRows::NORMAL);
        const Vector3<T> normal = a + b * select(a.dot(b) < T(0.0), T(-1.0), T(1.0));
        sums.slope = sums.slope - Triad<T>::outer((theirs - H) * normal * (0.5 * link(3)), normal);
      }
    }
    return sums;
  }

  template <class T> CARDIAC_INLINE void finish(int slot, const Triad<T> &H, Sums<T> sums) const
  {
    for (int n = 0; n < linings.count; ++n) {
      const LiningLoad &lining = linings.each[n];
      lining.areas.prefetch_ahead<T>(3, slot);
      lining.offset.prefetch_ahead<T>(3, slot);
      const Vector3<T> push = vector_in<T>(lining.areas, 0, slot) * T(lining.pressure);
      sums.force += push;
      sums.slope = sums.slope - Triad<T>::outer(push, vector_in<T>(lining.offset, 0, slot));
    }
    const auto c = sites.of<T>(slot);
    const auto own = block_rows<T>(state, slot, Stored::ROWS);
    const Triad<T> frame = sites.frame<T>(slot);
    Triad<T> F = base.of(frame) + H * frame;
    if constexpr (RANK == 2) F.n = frame.n + H * frame.n;
    const T braced = c(C::VOLUME) + 0.5 * sites.law<T>(slot)(LawConstants::HARDENING) * sums.misfit;
    const Symmetric<T> S = Stored::template get<T>(own, Stored::PASSIVE) * braced +
                           Stored::template get<T>(own, Stored::OTHER) * c(C::VOLUME);
    Triad<T> P = F * S + sums.slope * frame;
    if constexpr (RANK == 2) {    // the normal turns with the other two columns
      const Vector3<T> turn = (P.n - F.n * F.n.dot(P.n)) * (1.0 / F.determinant());
      P = {P.f + F.s.cross(turn), P.s + turn.cross(F.f), {}};
    }
    sums.force += P * c.vector(C::WEIGHT_SUM, RANK);
    for (int i = 0; i < 3; ++i) force.store(i, slot, sums.force[i]);
    store_rows<T, SiteRows::stress(RANK)>(stress, slot,
                                          [&](int i) { return i < 3 * RANK ? P[i] : T(0.0); });
  }
};

// The third pass: what the neighbours' stresses do to each cell.
template <int RANK> struct Transmit {
  static constexpr const char *LABEL = "cardiac:transmit";

  StencilView stencil;    // of the neighbour's g for this cell
  const double *stress;
  Writing force;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    constexpr int WIDTH = SiteRows::stress(RANK);
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      force.prefetch_ahead<T>(3, slot);
      Vector3<T> sum;
      for (int row = stencil.begin(slot); row < stencil.end(slot); ++row) {
        stencil.prefetch_others<T>(stress, WIDTH, row, slot);
        const RowPart<T, WIDTH> other(stress, WIDTH, stencil.at(row, slot));
        const auto weight = stencil.link<T>(row, slot, RANK);
        for (int k = 0; k < RANK; ++k) sum += other.vector(3 * k) * weight(k);
      }
      for (int i = 0; i < 3; ++i) force.store(i, slot, force.load<T>(i, slot) - sum[i]);
    }
  }
};

}    // namespace Cardiac

#endif
