// Contact forces, with one pair of cells in each lane: both cells are loaded once for all their
// contacts.

#ifndef LMP_CARDIAC_CONTACT_KERNEL_H
#define LMP_CARDIAC_CONTACT_KERNEL_H

#include "engine/body_kernels.h"
#include "engine/link_kernels.h"

namespace Cardiac {

// A row of links has rows of contacts: each link's first contact, its second, and so on.
struct ContactRows {
  enum Place { PLACE_A, PLACE_B };
  static constexpr int AHEAD = 20;    // rows to prefetch; gap_block has as many to spare

  const int *first_contact;    // of each link row, and one past the last
  const int *law_block;        // of each link row
  const int *place_block;      // of each contact row
  const int *gap_block;        // of each contact row, in the rest gaps
  const double *shared;        // the laws and places

  CARDIAC_INLINE Offset gap_at(int row, int lane) const
  {
    return Offset(gap_block[row]) * BLOCK + lane;
  }
  template <class T> CARDIAC_INLINE T constant(int block, int row, int lane) const
  {
    return Lanes<T>::load(shared + Offset(block + row) * BLOCK + lane);
  }
  template <class T> CARDIAC_INLINE ContactLaw<T> law(int link_row, int lane) const
  {
    const int block = law_block[link_row];
    return {constant<T>(block, 0, lane), constant<T>(block, 1, lane), constant<T>(block, 2, lane),
            constant<T>(block, 3, lane), constant<T>(block, 4, lane), constant<T>(block, 5, lane)};
  }
  template <class T>
  CARDIAC_INLINE ContactState<T> contact(int row, int lane, const ClumpPair<T> &pair,
                                         const ContactLaw<T> &law, const T &rest_gap,
                                         const T &shear, double dt) const
  {
    return {pair,
            law,
            constant<T>(place_block[row], PLACE_A, lane),
            constant<T>(place_block[row], PLACE_B, lane),
            rest_gap,
            shear,
            dt};
  }
};

template <bool BREAKABLE> struct ContactForces {
  static constexpr const char *LABEL = "cardiac:contact";

  RowsView links;
  ContactRows rows;
  double *rest_gaps;
  double *shears;    // [contact row][lane]
  double *intact;    // [link row][lane]
  Reading pose;
  Writing load, posted;
  int own_slots;
  double dt;

  template <class T> CARDIAC_INLINE void run(int begin, int end) const
  {
    for (int slot = begin; slot < end; slot += Lanes<T>::COUNT) {
      const auto own = Pose::clump<T>([&](int column) { return pose.load<T>(column, slot); });
      const int first = links.begin(slot);
      Load<T> total;
      load.prefetch_ahead<T>(FREEDOMS, slot);
      for (int row = first; row < links.end(slot); ++row) {
        const ClumpPair<T> pair(own, partner<T>(row, slot));
        const Load<T> link = link_load(row, slot % BLOCK, pair);
        posted.prefetch_ahead<T>(FREEDOMS, (row - first) * own_slots + slot);
        total.force = total.force + link.force;
        total.torque += link.torque;
        // The partner's torque follows from the balance of angular momentum.
        store(posted, (row - first) * own_slots + slot,
              Load<T>{link.force * T(-1.0), pair.offset.cross(link.force) - link.torque});
      }
      store(load, slot, total);
    }
  }

 private:
  template <class T> struct Load {
    Vec2<T> force{T(0.0), T(0.0)};
    T torque = T(0.0);
  };

  template <class T>
  CARDIAC_INLINE static void store(const Writing &to, int at, const Load<T> &value)
  {
    to.store(ALONG_X, at, value.force.x);
    to.store(ALONG_Y, at, value.force.y);
    to.store(ABOUT_Z, at, value.torque);
  }

  template <class T> CARDIAC_INLINE MovingClump<T> partner(int row, int slot) const
  {
    const RowSource<T> source = links.source<T>(row, slot);
    if (row == links.begin(slot) && !source.scattered)
      pose.prefetch_ahead<T>(Pose::COLUMNS, source.first);
    return source.with([&](const auto &read) {
      return Pose::clump<T>([&](int column) { return read(pose[column]); });
    });
  }

  template <class T>
  CARDIAC_INLINE Load<T> link_load(int link_row, int lane, const ClumpPair<T> &pair) const
  {
    using L = Lanes<T>;
    const ContactLaw<T> law = rows.law<T>(link_row, lane);
    Load<T> sum;
    T survivors(0.0);
    for (int row = rows.first_contact[link_row]; row < rows.first_contact[link_row + 1]; ++row) {
      const Offset at = Offset(row) * BLOCK + lane;
      double *gap = rest_gaps + rows.gap_at(row, lane);
      const T rest_gap = L::load(gap);
      const auto contact = rows.contact(row, lane, pair, law, rest_gap, L::load(shears + at), dt);
      L::store(shears + at, contact.shear);
      prefetch(rest_gaps + rows.gap_at(row + ContactRows::AHEAD, lane), L::COUNT);
      prefetch(shears + at + Offset(ContactRows::AHEAD) * BLOCK, L::COUNT);
      auto bonded = rest_gap < T(NO_CONTACT);
      if constexpr (BREAKABLE) {
        bonded = bonded && !contact.breaks(law);
        L::store(gap, select(bonded, rest_gap, T(NO_CONTACT)));
        survivors = select(bonded, T(1.0), survivors);
      }
      sum.force.x = select(bonded, sum.force.x + contact.force().x, sum.force.x);
      sum.force.y = select(bonded, sum.force.y + contact.force().y, sum.force.y);
      sum.torque = select(bonded, sum.torque + contact.torque(), sum.torque);
    }
    if constexpr (BREAKABLE) L::store(intact + Offset(link_row) * BLOCK + lane, survivors);
    return sum;
  }
};

}    // namespace Cardiac

#endif
