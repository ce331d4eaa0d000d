// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Sums over each cell's contacts, for output and for the limit of the step. A pass gives as many
// numbers as a cell has freedoms, so that it can post them where the forces go.

#ifndef LMP_CARDIAC_CONTACT_TERMS_H
#define LMP_CARDIAC_CONTACT_TERMS_H

#include "engine/mechanics/contact_kernel.h"

namespace Cardiac {

template <int D, class T> struct SeenContact {
  const ClumpPair<D, T> &pair;
  const ContactLaw<T> &law;
  const ContactState<D, T> &state;
  T place_a, place_b;
};

template <int D, class T>
CARDIAC_INLINE void spread_out(const Vec<D, T> &force, const Turn<D, T> &torque, T *numbers)
{
  for (int i = 0; i < D; ++i) numbers[i] = force[i];
  for (int i = 0; i < turns_in(D); ++i) numbers[D + i] = part(torque, i);
}

// What the contacts give to one disc of each cell, or to all of its discs.
struct DiscShares {
  static constexpr int LOADS = -1;
  // Each end has half of these. Cells are rigid, so the virial's lever joins their middles.
  enum Tally { ENERGY, XX, YY, XY, ZZ, XZ, YZ, TALLIES };

  int first;                                  // of the tallies; or LOADS, for force and torque
  double low = -HUGE_VAL, high = HUGE_VAL;    // the places of the discs, from `low` to below `high`

  template <int D, class T> CARDIAC_INLINE void find(const SeenContact<D, T> &c, T *a, T *b) const
  {
    const Vec<D, T> force = c.state.force();
    if (first == LOADS) {
      spread_out<D, T>(force, c.state.twist(), a);
      spread_out<D, T>(force * T(-1.0), c.state.shear_force * (c.state.distance - c.state.reach),
                       b);
    } else {
      tally(c, force, a);
      for (int i = 0; i < D + turns_in(D); ++i) b[i] = a[i];
    }
    for (int i = 0; i < D + turns_in(D); ++i) {
      a[i] = select(c.place_a >= T(low) && c.place_a < T(high), a[i], T(0.0));
      b[i] = select(c.place_b >= T(low) && c.place_b < T(high), b[i], T(0.0));
    }
  }

 private:
  template <int D, class T>
  CARDIAC_INLINE void tally(const SeenContact<D, T> &c, const Vec<D, T> &force, T *half) const
  {
    const auto virial = [&](int i, int j) {
      return j < D ? -0.25 * (c.pair.offset[i] * force[j] + c.pair.offset[j] * force[i]) : T(0.0);
    };
    constexpr int WIDTH = D + turns_in(D);
    const T all[TALLIES] = {0.5 * c.state.energy(c.law),
                            virial(0, 0),
                            virial(1, 1),
                            virial(0, 1),
                            virial(2, 2),
                            virial(0, 2),
                            virial(1, 2)};
    for (int i = 0; i < WIDTH; ++i) half[i] = T(0.0);
    CARDIAC_UNROLL
    for (int n = 0; n < TALLIES; ++n)
      if (n / WIDTH * WIDTH == first) half[n % WIDTH] = all[n];
  }
};

// One row of each cell's matrix of stiffness or of damping against fixed neighbours: the loads that
// answer a unit of one freedom. A solid cell's is in its own frame, where its inertia is diagonal.
struct MatrixRow {
  int freedom;
  bool damping;

  template <int D, class T> CARDIAC_INLINE void find(const SeenContact<D, T> &c, T *a, T *b) const
  {
    const Vec<D, T> arm = c.state.arm + c.state.normal * c.state.reach;
    const T along = damping ? c.law.cn : c.state.stiffness(c.law);
    const T across = damping ? c.law.cs : c.law.ks;
    answer<D, T>(seen_from(c.pair.frame_a, arm), seen_from(c.pair.frame_a, c.state.normal), along,
                 across, a);
    answer<D, T>(seen_from(c.pair.frame_b, arm - c.pair.offset),
                 seen_from(c.pair.frame_b, c.state.normal), along, across, b);
  }

 private:
  template <int D, class T>
  CARDIAC_INLINE static Vec<D, T> seen_from([[maybe_unused]] const Frame<D, T> &frame,
                                            const Vec<D, T> &lab)
  {
    if constexpr (D == 2)
      return lab;
    else
      return {frame.axis.dot(lab), frame.side.dot(lab), frame.axis.cross(frame.side).dot(lab)};
  }

  template <int D, class T>
  CARDIAC_INLINE void answer(const Vec<D, T> &arm, const Vec<D, T> &normal, const T &along,
                             const T &across, T *row) const
  {
    const auto unit = [&](int i) { return T(i == freedom ? 1.0 : 0.0); };
    const Vec<D, T> moved =
        vec_of<D, T>(unit) + swept(turn_of<D, T>([&](int i) { return unit(D + i); }), arm);
    const Vec<D, T> force = moved * across + normal * ((along - across) * moved.dot(normal));
    spread_out<D, T>(force, arm.cross(force), row);
  }
};

template <int D, class Term> struct ContactTerms {
  static constexpr const char *LABEL = "cardiac:contact_terms";
  static constexpr int WIDTH = Space{D}.freedoms();

  RowsView links;
  ContactRows rows;
  const double *rest_gaps, *shears;
  Reading pose;
  Writing sums, posted;
  int own_slots;
  Term term;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const auto own = clump_of<D, T>([&](int column) { return pose.load<T>(column, slot); });
      T ours[WIDTH], theirs[WIDTH];
      for (T &sum : ours) sum = T(0.0);
      for (int row = links.begin(slot); row < links.end(slot); ++row) {
        const auto partner = links.source<T>(row, slot).with([&](const auto &read) {
          return clump_of<D, T>([&](int column) { return read(pose[column]); });
        });
        for (T &sum : theirs) sum = T(0.0);
        add_link(row, slot % BLOCK, ClumpPair<D, T>(own, partner), ours, theirs);
        for (int i = 0; i < WIDTH; ++i)
          posted.store(i, (row - links.begin(slot)) * own_slots + slot, theirs[i]);
      }
      for (int i = 0; i < WIDTH; ++i) sums.store(i, slot, ours[i]);
    }
  }

 private:
  template <class T>
  CARDIAC_INLINE void add_link(int link_row, int lane, const ClumpPair<D, T> &pair, T *ours,
                               T *theirs) const
  {
    const ContactLaw<T> law = rows.law<T>(link_row, lane);
    for (int row = rows.first_contact[link_row]; row < rows.first_contact[link_row + 1]; ++row) {
      const T gap = Lanes<T>::load(rest_gaps + rows.gap_at(row, lane));
      const auto state = rows.contact(row, lane, pair, law, gap, shears, 0.0, true);
      T a[WIDTH], b[WIDTH];
      term.find(SeenContact<D, T>{pair, law, state, rows.place<T>(row, ContactRows::PLACE_A, lane),
                                  rows.place<T>(row, ContactRows::PLACE_B, lane)},
                a, b);
      for (int i = 0; i < WIDTH; ++i) {
        ours[i] += select(gap < T(NO_CONTACT), a[i], T(0.0));
        theirs[i] += select(gap < T(NO_CONTACT), b[i], T(0.0));
      }
    }
  }
};

}    // namespace Cardiac

#endif
