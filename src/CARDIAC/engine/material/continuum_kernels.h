// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The forces of a material, in three passes over each cell's stencil. RANK is 2 in a wall.
//
// With displacements u and the cell's frame R, its deformation gradient is F = R + sum (u_j - u) g'.
// A wall's third column is its normal, and its thickness follows from its area. The energy is the
// sum of V W(F), and of two terms for each link D, with H = (F - R) R':
//
//   c (m + m_j)/4 |u_j - u - (H + H_j) D/2|^2   holds the motions that F does not see. It is 0 for a
//                                               quadratic field, so it does not resist bending.
//   c/2 |(H_j - H) N|^2                         is a wall's bending, with N its scaled normal.

#ifndef LMP_CARDIAC_CONTINUUM_KERNELS_H
#define LMP_CARDIAC_CONTINUUM_KERNELS_H

#include "engine/array.h"
#include "material/laws.h"

namespace Cardiac {

// What neighbours read of a cell lies together, in a row. These are the widths and the places.
struct SiteRows {
  static constexpr int MOTION = 8, VELOCITY = 4;    // after the displacement
  static constexpr int SHAPE = 16, GRADIENT = 3, BRACE = 12, NORMAL = 13;    // u, H, m and N
  CARDIAC_INLINE static constexpr int stress(int rank) { return 4 * rank; }    // V dW/dF
};

// These two are laid out as [block][row][lane].
struct SiteConstants {
  enum Row {
    VOLUME,
    FRAME,
    WEIGHT_SUM = FRAME + 9,
    BENDING = WEIGHT_SUM + 3,    // the length of N
    BRACE,                       // m at rest,
    HARDENING,                   // and its slope in W
    BULK,
    VISCOSITY,
    LAW,
    PARAMETERS,
    ROWS = PARAMETERS + MOST_LAW_PARAMETERS
  };
};

struct SiteState {
  // Stresses are second Piola's. A wall's leave no stress across it.
  enum Row { GRADIENT, PASSIVE = 9, OTHER = PASSIVE + 6, ENERGY = OTHER + 6, ROWS };
};

// The columns of the stress along the fibre. Between cell steps, the force on each unit of area at
// rest is TENSION + STIFFNESS (stretch - ANCHOR). BOUND is what the bound bridges would hold.
struct ActiveStress {
  enum Column { TENSION, STIFFNESS, ANCHOR, BOUND, PRESCRIBED, STRETCH, RATE, HEEDED, COLUMNS };
};

template <class T> CARDIAC_INLINE Vector3<T> vector_in(const Reading &columns, int first, int slot)
{
  return {columns.load<T>(first, slot), columns.load<T>(first + 1, slot),
          columns.load<T>(first + 2, slot)};
}

// One slot's part of an array of blocks.
template <class T, class Value> struct BlockRows {
  Value *first;

  CARDIAC_INLINE T operator()(int row) const { return Lanes<T>::load(first + Offset(row) * BLOCK); }
  CARDIAC_INLINE Vector3<T> vector(int row, int rank = 3) const
  {
    return {(*this)(row), (*this)(row + 1), rank == 3 ? (*this)(row + 2) : T(0.0)};
  }
  template <class Tensor> CARDIAC_INLINE Tensor get(int row) const
  {
    return Tensor::of([&](int i) { return (*this)(row + i); });
  }
  CARDIAC_INLINE void set(int row, const T &value) const
  {
    Lanes<T>::store(first + Offset(row) * BLOCK, value);
  }
  template <class Tensor> CARDIAC_INLINE void put(int row, const Tensor &tensor) const
  {
    CARDIAC_UNROLL
    for (int i = 0; i < Tensor::COUNT; ++i) set(row + i, tensor[i]);
  }
};

template <class T, class Value>
CARDIAC_INLINE BlockRows<T, Value> block_rows(Value *values, int slot, int rows)
{
  return {values + blocked(slot, 0, rows)};
}

// A block of cells has rows of links, like those of engine/link_kernels.h, but each cell lists all
// its neighbours. An idle lane has its own cell, and values of 0. The passes wait for memory, so
// the values are floats. That leaves a tissue at rest free of stress, and momentum conserved.
struct StencilView {
  static constexpr int ROWS_AHEAD = 24;

  const int *first_row, *others;
  const float *values;    // [row][field][lane]

  CARDIAC_INLINE int begin(int slot) const { return first_row[slot / BLOCK]; }
  CARDIAC_INLINE int end(int slot) const { return first_row[slot / BLOCK + 1]; }
  CARDIAC_INLINE const int *at(int row, int slot, int field = 0, int fields = 1) const
  {
    return others + (Offset(row) * fields + field) * BLOCK + slot % BLOCK;
  }
  template <class T>
  CARDIAC_INLINE BlockRows<T, const float> link(int row, int slot, int fields) const
  {
    const float *first = values + Offset(row) * fields * BLOCK + slot % BLOCK;
    for (int field = 0; field < fields; ++field)
      prefetch(first + Offset(ROWS_AHEAD * fields + field) * BLOCK, 1);
    prefetch(at(row + ROWS_AHEAD, slot), 1);
    return {first};
  }
};

// Some numbers from the rows of the cells in the lanes.
template <class T, int COUNT> struct RowPart {
  T values[COUNT];

  CARDIAC_INLINE RowPart(const double *rows, int width, const int *slots)
  {
    CARDIAC_UNROLL
    for (int i = 0; i < COUNT; i += 4) Lanes<T>::gather_four(rows + i, width, slots, values + i);
  }
  CARDIAC_INLINE RowPart(const double *rows, int width, int first_slot) :
      RowPart(rows + Offset(first_slot) * width, width, LaneNumbers().numbers)
  {
  }
  CARDIAC_INLINE Vector3<T> vector(int at) const
  {
    return {values[at], values[at + 1], values[at + 2]};
  }
  CARDIAC_INLINE Triad<T> triad(int at) const { return {vector(at), vector(at + 3), vector(at + 6)}; }

 private:
  struct LaneNumbers {
    int numbers[8] = {0, 1, 2, 3, 4, 5, 6, 7};
  };
};

// Fills the rows of the cells in the lanes with value(0), value(1) and so on.
template <class T, int WIDTH, class Value>
CARDIAC_INLINE void store_rows(double *rows, int slot, const Value &value)
{
  CARDIAC_UNROLL
  for (int i = 0; i < WIDTH; i += 4) {
    const T four[4] = {value(i), value(i + 1), value(i + 2), value(i + 3)};
    Lanes<T>::scatter_four(rows + Offset(slot) * WIDTH + i, WIDTH, four);
  }
}

struct Displace {
  static constexpr const char *LABEL = "cardiac:displace";

  Reading position, velocity, rest;
  int dimension;
  double *motion;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT)
      store_rows<T, SiteRows::MOTION>(motion, slot, [&](int i) {
        if (i % 4 >= dimension) return T(0.0);
        return i < 4 ? position.load<T>(i, slot) - rest.load<T>(i, slot)
                     : velocity.load<T>(i - 4, slot);
      });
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
  using C = SiteConstants;
  using A = ActiveStress;

  StencilView stencil;    // of g
  const double *constants, *motion;
  Writing active;
  double *state, *shape;
  Inversion *inversion;    // null in a trial
  long long step;
  double stretch;         // a trial may start from an equibiaxial one, not from rest
  double bridge_time;     // times the active stiffness, a viscosity
  bool viscous, planar;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) deform<T>(slot);
  }

 private:
  // Of the three numbers at `field` in the rows of motion.
  template <class T> CARDIAC_INLINE Triad<T> gradient(int slot, int field) const
  {
    const auto own = RowPart<T, 4>(motion + field, SiteRows::MOTION, slot).vector(0);
    Triad<T> sum;
    for (int row = stencil.begin(slot); row < stencil.end(slot); ++row) {
      const RowPart<T, 4> other(motion + field, SiteRows::MOTION, stencil.at(row, slot));
      const auto weight = stencil.link<T>(row, slot, RANK);
      for (int k = 0; k < RANK; ++k) sum.column(k) += (other.vector(0) - own) * weight(k);
    }
    return sum;
  }

  template <class T> CARDIAC_INLINE void deform(int slot) const
  {
    const auto c = block_rows<T>(constants, slot, C::ROWS);
    const auto frame = c.template get<Triad<T>>(C::FRAME);
    Triad<T> change = gradient<T>(slot, 0);
    Triad<T> F = Triad<T>{frame.f * T(stretch), frame.s * T(stretch),
                          frame.n * T(1.0 / square(stretch))} + change;
    T size = F.determinant();    // its volume or, in a wall, its area
    if constexpr (RANK == 2) {
      const Vector3<T> area = F.f.cross(F.s);
      size = planar ? area.z : sqrt(area.dot(area));
      F.n = area * (1.0 / size);
      change.n = F.n - frame.n;
    }
    if (inversion && !all(size > T(0.02))) record_inversion(slot, size);
    const auto own = block_rows<T>(state, slot, SiteState::ROWS);
    own.put(SiteState::GRADIENT, F);
    const T energy = find_stress(slot, F, size);

    const T pull = active.load<T>(A::BOUND, slot) + abs(active.load<T>(A::PRESCRIBED, slot));
    const T brace = c(C::BRACE) + c(C::HARDENING) * energy + pull;
    const Triad<T> H = change * frame.transposed();
    const auto u = RowPart<T, 4>(motion, SiteRows::MOTION, slot).vector(0);
    store_rows<T, SiteRows::SHAPE>(shape, slot, [&](int i) {
      if (i < SiteRows::BRACE) return i < SiteRows::GRADIENT ? u[i] : H[i - SiteRows::GRADIENT];
      return i == SiteRows::BRACE ? brace : frame.n[i - SiteRows::NORMAL] * c(C::BENDING);
    });
  }

  // Returns the law's energy density.
  template <class T> CARDIAC_INLINE T find_stress(int slot, const Triad<T> &F, const T &size) const
  {
    const auto c = block_rows<T>(constants, slot, C::ROWS);
    Symmetric<T> right = F.squared(), passive, other;
    if constexpr (RANK == 2) right = {right.ff, right.ss, 1.0 / square(size), right.fs};
    const Symmetric<T> adjugate = right.adjugate();
    T energy(0.0), fiber_rate(0.0);    // the second is that of Eff
    apply_law(c(C::LAW), [&](int i) { return c(C::PARAMETERS + i); }, right, energy, passive);
    if (viscous) {
      Symmetric<T> rate = F.products(gradient<T>(slot, SiteRows::VELOCITY));
      if constexpr (RANK == 2) {
        rate = {rate.ff, rate.ss, T(0.0), rate.fs};
        rate.nn = -right.nn * adjugate.dot(rate);
      }
      other = rate * c(C::VISCOSITY);
      fiber_rate = rate.ff;
    }
    other.ff += active_stress(slot, sqrt(right.ff), fiber_rate);
    if constexpr (RANK == 2) {    // the pressure that keeps the volume
      passive = passive - adjugate * (passive.nn * right.nn);
      other = other - adjugate * (other.nn * right.nn);
    } else {
      other = other + adjugate * (c(C::BULK) * (size - 1.0) / size);
    }
    const auto own = block_rows<T>(state, slot, SiteState::ROWS);
    own.put(SiteState::PASSIVE, passive);
    own.put(SiteState::OTHER, other);
    own.set(SiteState::ENERGY, energy);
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

  StencilView stencil;    // of D and c
  const double *constants, *state, *shape;
  Reading lining;    // the force of cavities, and their slope in F; null if there are none
  double *stress;
  Writing force;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) finish(slot, sum_links<T>(slot));
  }

 private:
  template <class T> struct Sums {
    Vector3<T> force;
    Triad<T> slope;    // in H
    T misfit = T(0.0);
  };

  template <class T> CARDIAC_INLINE Sums<T> sum_links(int slot) const
  {
    using Row = RowPart<T, SiteRows::SHAPE>;
    const Row own(shape, SiteRows::SHAPE, slot);
    const Triad<T> H = own.triad(SiteRows::GRADIENT);
    Sums<T> sums;
    for (int row = stencil.begin(slot); row < stencil.end(slot); ++row) {
      const Row other(shape, SiteRows::SHAPE, stencil.at(row, slot));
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

  template <class T> CARDIAC_INLINE void finish(int slot, Sums<T> sums) const
  {
    const auto c = block_rows<T>(constants, slot, C::ROWS);
    const auto own = block_rows<T>(state, slot, SiteState::ROWS);
    const auto F = own.template get<Triad<T>>(SiteState::GRADIENT);
    const Symmetric<T> S = own.template get<Symmetric<T>>(SiteState::PASSIVE) *
                               (c(C::VOLUME) + 0.5 * c(C::HARDENING) * sums.misfit) +
                           own.template get<Symmetric<T>>(SiteState::OTHER) * c(C::VOLUME);
    Triad<T> P = F * S + sums.slope * c.template get<Triad<T>>(C::FRAME);
    if (lining.data) {
      for (int i = 0; i < 3; ++i) sums.force[i] += lining.load<T>(i, slot);
      P = P + Triad<T>::of([&](int i) { return lining.load<T>(3 + i, slot); });
    }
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
      Vector3<T> sum;
      for (int row = stencil.begin(slot); row < stencil.end(slot); ++row) {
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
