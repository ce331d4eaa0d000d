// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Contact forces, with one pair of cells in each lane: both cells are loaded once for all their
// contacts.

#ifndef LMP_CARDIAC_CONTACT_KERNEL_H
#define LMP_CARDIAC_CONTACT_KERNEL_H

#include "engine/link_kernels.h"
#include "engine/mechanics/body_kernels.h"

namespace Cardiac {

// A row of links has rows of contacts: each link's first contact, its second, and so on.
struct ContactRows {
  // The two rest normals, three rows each, are there only if a law has options.
  enum Place { PLACE_A, PLACE_B, REST_A, REST_B = REST_A + 3, FULL_ROWS = REST_B + 3 };
  // Rows to prefetch; the two lists of blocks have as many to spare.
  static constexpr int AHEAD = 20;

  const int *first_contact;    // of each link row, and one past the last
  const int *law_block;        // of each link row
  const int *place_block;      // of each contact row
  const int *gap_block;        // of each contact row, in the rest gaps
  const double *shared;        // the laws and places
  int place_rows;              // of a contact row
  bool irregular;              // so that few rows share places or gaps, which miss the cache

  CARDIAC_INLINE Offset gap_at(Offset row, int lane) const
  {
    return Offset(gap_block[row]) * BLOCK + lane;
  }
  template <class T> CARDIAC_INLINE T constant(int block, int row, int lane) const
  {
    return Lanes<T>::load(shared + (Offset(block) + row) * BLOCK + lane);
  }
  template <class T> CARDIAC_INLINE T place(Offset row, int which, int lane) const
  {
    return constant<T>(place_block[row], which, lane);
  }
  template <class T, std::size_t... ROW>
  CARDIAC_INLINE ContactLaw<T> law_at(int block, int lane,
                                      std::index_sequence<ROW...> /*rows*/) const
  {
    return {constant<T>(block, ROW, lane)...};
  }
  template <class T> CARDIAC_INLINE ContactLaw<T> law(int link_row, int lane) const
  {
    return law_at<T>(law_block[link_row], lane, std::make_index_sequence<LAW_NUMBERS>());
  }
  template <class T> CARDIAC_INLINE void prefetch_places(Offset row, int lane) const
  {
    for (int i = 0; i < place_rows; ++i)
      prefetch(shared + Offset(place_block[row + AHEAD] + i) * BLOCK + lane, Lanes<T>::COUNT);
  }
  // Shears are laid out as [contact row][component][lane].
  CARDIAC_INLINE static Offset shear_at(Offset row, int component, int lane, int dimension)
  {
    return (row * turns_in(dimension) + component) * BLOCK + lane;
  }
  template <int D, class T>
  CARDIAC_INLINE ContactState<D, T> contact(Offset row, int lane, const ClumpPair<D, T> &pair,
                                            const ContactLaw<T> &law, const T &rest_gap,
                                            const double *shears, double dt, bool full) const
  {
    const auto own = [&](int which) { return place<T>(row, which, lane); };
    const auto rest = [&](int first) {
      return vec_of<D, T>([&](int i) { return own(first + i); });
    };
    const Turn<D, T> shear =
        turn_of<D, T>([&](int i) { return Lanes<T>::load(shears + shear_at(row, i, lane, D)); });
    ContactState<D, T> state(pair, law, own(PLACE_A), own(PLACE_B), rest_gap, shear, dt);
    if (full && place_rows == FULL_ROWS) state.add_options(pair, law, rest(REST_A), rest(REST_B));
    return state;
  }
};

// A deck pays only for what it uses. FULL has the options of the law and the loads on cells'
// shapes.
enum class ContactKind { PLAIN, BREAKABLE, FULL };

template <int D, ContactKind KIND> struct ContactForces {
  static constexpr const char *LABEL = "cardiac:contact";
  static constexpr bool FULL = KIND == ContactKind::FULL;
  static constexpr int TURNS = turns_in(D);
  static constexpr int LOADS = FULL ? Space{D}.full_loads() : Space{D}.freedoms();

  RowsView links;
  ContactRows rows;
  double *rest_gaps;
  double *shears;
  double *intact;    // [link row][lane]; null if no bond can break
  Reading pose;
  Writing load, posted;
  int own_slots;
  double dt;
  bool adds;       // to `load`, or replaces it
  bool commits;    // the shears and the breaks

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const auto own = clump_of<D, T>([&](int column) { return pose.load<T>(column, slot); });
      const int first = links.begin(slot);
      Load<T> total = adds ? stored<T>(slot) : Load<T>();
      load.prefetch_ahead<T>(LOADS, slot);
      for (int row = first; row < links.end(slot); ++row) {
        const ClumpPair<D, T> pair(own, partner<T>(row, slot));
        const Load<T> link = link_load(row, slot % BLOCK, pair);
        posted.prefetch_ahead<T>(LOADS, (row - first) * own_slots + slot);
        total.force = total.force + link.force;
        total.torque = total.torque + link.torque;
        total.on_spacing += link.on_spacing;
        total.on_radius += link.on_radius;
        // The partner's torque follows from the balance of angular momentum.
        store(posted, (row - first) * own_slots + slot,
              Load<T>{link.force * T(-1.0), pair.offset.cross(link.force) - link.torque,
                      link.on_partner_spacing, link.on_radius});
      }
      store(load, slot, total);
    }
  }

 private:
  template <class T> struct Load {
    Vec<D, T> force{T(0.0), T(0.0)};
    Turn<D, T> torque{T(0.0)};
    T on_spacing = T(0.0), on_radius = T(0.0), on_partner_spacing = T(0.0);
  };

  template <class T> CARDIAC_INLINE Load<T> stored(int slot) const
  {
    const auto column = [&](int i) { return load.load<T>(i, slot); };
    Load<T> value{vec_of<D, T>(column), turn_of<D, T>([&](int i) { return column(D + i); })};
    if constexpr (FULL) {
      value.on_spacing = column(Space{D}.on_spacing());
      value.on_radius = column(Space{D}.on_radius());
    }
    return value;
  }

  template <class T>
  CARDIAC_INLINE static void store(const Writing &to, int at, const Load<T> &value)
  {
    for (int i = 0; i < D; ++i) to.store(i, at, value.force[i]);
    for (int i = 0; i < TURNS; ++i) to.store(D + i, at, part(value.torque, i));
    if constexpr (FULL) {
      to.store(Space{D}.on_spacing(), at, value.on_spacing);
      to.store(Space{D}.on_radius(), at, value.on_radius);
    }
  }

  template <class T> CARDIAC_INLINE MovingClump<D, T> partner(int row, int slot) const
  {
    const RowSource<T> source = links.source<T>(row, slot);
    if (row == links.begin(slot) && !source.scattered)
      pose.prefetch_ahead<T>(Space{D}.pose_columns(), source.first);
    return source.with([&](const auto &read) {
      return clump_of<D, T>([&](int column) { return read(pose[column]); });
    });
  }

  // Over a link's contacts. The two `placed` have each force times the place of a disc.
  template <class T> struct Sums {
    Vec<D, T> force{T(0.0), T(0.0)}, placed_a = force, placed_b = force;
    Turn<D, T> twist{T(0.0)};
    T normal_force = T(0.0), survivors = T(0.0);
  };

  template <class T>
  CARDIAC_INLINE Load<T> link_load(int link_row, int lane, const ClumpPair<D, T> &pair) const
  {
    const ContactLaw<T> law = rows.law<T>(link_row, lane);
    const Offset first = rows.first_contact[link_row], last = rows.first_contact[link_row + 1];
    for (Offset row = first; rows.irregular && row < last; ++row) {
      rows.prefetch_places<T>(row, lane);
      prefetch(rest_gaps + rows.gap_at(row + ContactRows::AHEAD, lane), Lanes<T>::COUNT);
    }
    Sums<T> sum;
    for (Offset row = first; row < last; ++row) add_contact(row, lane, pair, law, sum);
    if (breakable() && commits)
      Lanes<T>::store(intact + Offset(link_row) * BLOCK + lane, sum.survivors);
    const Turn<D, T> torque = pair.step_a.cross(sum.placed_a) + sum.twist;
    if constexpr (!FULL) return {sum.force, torque};
    // The work done for a unit more of each cell's spacing, and of radius.
    return {sum.force, torque, sum.placed_a.dot(pair.frame_a.axis), sum.normal_force,
            -sum.placed_b.dot(pair.frame_b.axis)};
  }

  CARDIAC_INLINE bool breakable() const
  {
    return KIND == ContactKind::BREAKABLE || (FULL && intact);
  }

  template <class T>
  CARDIAC_INLINE void add_contact(Offset row, int lane, const ClumpPair<D, T> &pair,
                                  const ContactLaw<T> &law, Sums<T> &sum) const
  {
    using L = Lanes<T>;
    double *gap = rest_gaps + rows.gap_at(row, lane);
    const T rest_gap = L::load(gap), place = rows.place<T>(row, ContactRows::PLACE_A, lane);
    const auto contact = rows.contact(row, lane, pair, law, rest_gap, shears, dt, FULL);
    auto bonded = rest_gap < T(NO_CONTACT);
    if (breakable()) {
      bonded = bonded && !contact.breaks(law);
      if (commits) L::store(gap, select(bonded, rest_gap, T(NO_CONTACT)));
      sum.survivors = select(bonded, T(1.0), sum.survivors);
    }
    const Vec<D, T> force = where<D, T>(bonded, contact.force());
    sum.force = sum.force + force;
    sum.placed_a = sum.placed_a + force * place;
    sum.twist = sum.twist + select_turn<D, T>(bonded, contact.twist(), Turn<D, T>{T(0.0)});
    if constexpr (FULL) {
      sum.placed_b = sum.placed_b + force * rows.place<T>(row, ContactRows::PLACE_B, lane);
      sum.normal_force += select(bonded, contact.normal_force, T(0.0));
    }
    for (int i = 0; i < TURNS; ++i) {
      double *shear = shears + ContactRows::shear_at(row, i, lane, D);
      if (commits) L::store(shear, part(contact.shear, i));
      prefetch(shear + Offset(ContactRows::AHEAD) * TURNS * BLOCK, L::COUNT);
    }
  }
};

}    // namespace Cardiac

#endif
