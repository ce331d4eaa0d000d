// Contact forces, with one pair of cells in each lane: both cells are loaded once for all their
// contacts.

#ifndef LMP_CARDIAC_CONTACT_KERNEL_H
#define LMP_CARDIAC_CONTACT_KERNEL_H

#include "engine/body_kernels.h"
#include "engine/link_kernels.h"

namespace Cardiac {

// A row of links has rows of contacts: each link's first contact, its second, and so on.
struct ContactRows {
  // The rest normals, two rows each, are there only for full contacts.
  enum Place { PLACE_A, PLACE_B, REST_A, REST_B = REST_A + 2, FULL_ROWS = REST_B + 2 };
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
            constant<T>(block, 3, lane), constant<T>(block, 4, lane), constant<T>(block, 5, lane),
            constant<T>(block, 6, lane), constant<T>(block, 7, lane)};
  }
  template <class T>
  CARDIAC_INLINE ContactState<T> contact(int row, int lane, const ClumpPair<T> &pair,
                                         const ContactLaw<T> &law, const T &rest_gap,
                                         const T &shear, double dt, bool full) const
  {
    const auto place = [&](int which) { return constant<T>(place_block[row], which, lane); };
    ContactState<T> state(pair, law, place(PLACE_A), place(PLACE_B), rest_gap, shear, dt);
    if (full)
      state.add_options(pair, law, {place(REST_A), place(REST_A + 1)},
                        {place(REST_B), place(REST_B + 1)});
    return state;
  }
};

// A deck pays only for what it uses. FULL has the options of the law and the loads on cells'
// shapes.
enum class ContactKind { PLAIN, BREAKABLE, FULL };

template <ContactKind KIND> struct ContactForces {
  static constexpr const char *LABEL = "cardiac:contact";
  static constexpr bool FULL = KIND == ContactKind::FULL;

  RowsView links;
  ContactRows rows;
  double *rest_gaps;
  double *shears;    // [contact row][lane]
  double *intact;    // [link row][lane]; null if no bond can break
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
    Vec2<T> force{T(0.0), T(0.0)};
    T torque = T(0.0);
    T on_spacing = T(0.0), on_radius = T(0.0), on_partner_spacing = T(0.0);
  };

  template <class T>
  CARDIAC_INLINE static void store(const Writing &to, int at, const Load<T> &value)
  {
    to.store(ALONG_X, at, value.force.x);
    to.store(ALONG_Y, at, value.force.y);
    to.store(ABOUT_Z, at, value.torque);
    if constexpr (FULL) {
      to.store(ON_SPACING, at, value.on_spacing);
      to.store(ON_RADIUS, at, value.on_radius);
    }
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
    const bool breakable = KIND == ContactKind::BREAKABLE || (FULL && intact);
    for (int row = rows.first_contact[link_row]; row < rows.first_contact[link_row + 1]; ++row) {
      const Offset at = Offset(row) * BLOCK + lane;
      double *gap = rest_gaps + rows.gap_at(row, lane);
      const T rest_gap = L::load(gap);
      const auto contact =
          rows.contact(row, lane, pair, law, rest_gap, L::load(shears + at), dt, FULL);
      L::store(shears + at, contact.shear);
      prefetch(rest_gaps + rows.gap_at(row + ContactRows::AHEAD, lane), L::COUNT);
      prefetch(shears + at + Offset(ContactRows::AHEAD) * BLOCK, L::COUNT);
      auto bonded = rest_gap < T(NO_CONTACT);
      if (breakable) {
        bonded = bonded && !contact.breaks(law);
        L::store(gap, select(bonded, rest_gap, T(NO_CONTACT)));
        survivors = select(bonded, T(1.0), survivors);
      }
      sum.force.x = select(bonded, sum.force.x + contact.force().x, sum.force.x);
      sum.force.y = select(bonded, sum.force.y + contact.force().y, sum.force.y);
      sum.torque = select(bonded, sum.torque + contact.torque(), sum.torque);
      if constexpr (FULL) {
        const auto add = [&](T &to, const T &value) { to = select(bonded, to + value, to); };
        const int places = rows.place_block[row];
        add(sum.on_spacing,
            contact.on_spacing_of_a(pair, rows.constant<T>(places, ContactRows::PLACE_A, lane)));
        add(sum.on_partner_spacing,
            contact.on_spacing_of_b(pair, rows.constant<T>(places, ContactRows::PLACE_B, lane)));
        add(sum.on_radius, contact.normal_force);
      }
    }
    if (breakable) L::store(intact + Offset(link_row) * BLOCK + lane, survivors);
    return sum;
  }
};

}    // namespace Cardiac

#endif
