// The bonded contacts of a tissue, laid out for the ContactForces kernel.

#ifndef LMP_CARDIAC_CONTACTS_H
#define LMP_CARDIAC_CONTACTS_H

#include "engine/bodies.h"

namespace Cardiac {

class Contacts {
 public:
  // An intact contact as it is now.
  struct Report {
    int slot, partner;
    const Contact &contact;
    const ContactLaw<double> &law;
    ContactView state;
  };

  Contacts(Context &context, Bodies &bodies);

  // Collective: fills bodies.load. Shear springs wind on by `dt`.
  void exert(double dt);
  void write_back();

  // For JunctionCurrents; null if no bond can break.
  const double *intact_links() { return breakable ? intact.in() : nullptr; }
  bool is_intact(int row, int slot)
  {
    return !breakable || intact.read()[Offset(row) * BLOCK + slot % BLOCK] > 0.0;
  }
  bool can_break() const { return breakable; }

  template <class Visit> void for_each(const Visit &visit)
  {
    with_dimension(bodies.space.dimension, [&](auto d) { for_each_in<d>(visit); });
  }

 private:
  template <int D, class Visit> void for_each_in(const Visit &visit)
  {
    const ContactRows rows{first_contact.read().data(),
                           law_block.read().data(),
                           place_block.read().data(),
                           gap_block.read().data(),
                           shared.values.read().data(),
                           place_rows,
                           false};
    const Reading pose = bodies.pose.read();
    const double *gaps = rest_gaps.values.read().data(), *forces = shears.read().data();
    const auto clump = [&](int slot) {
      return clump_of<D, double>([&](int c) { return pose[c][slot]; });
    };
    context.links.for_each([&](int link_row, int slot, const Link &link) {
      const int lane = slot % BLOCK;
      const ClumpPair<D, double> pair(clump(slot), clump(link.partner));
      const ContactLaw<double> law = rows.law<double>(link_row, lane);
      for (int i = 0; i < link.count; ++i) {
        const int row = rows.first_contact[link_row] + i;
        const double gap = gaps[rows.gap_at(row, lane)];
        if (gap == NO_CONTACT) continue;
        visit(Report{slot,
                     link.partner,
                     context.map.cell(slot)->contacts[link.first + i],
                     law,
                     {pair, law, rows.contact(row, lane, pair, law, gap, forces, 0.0, full)}});
      }
    });
  }

  void add_laws(int link_row, int first_slot);
  void add_rest_normals(int slot, int partner, Contact &contact, double *rows);
  void add_contacts(int link_row, int first_slot);
  template <int D, ContactKind KIND> void launch(double dt);

  Context &context;
  Bodies &bodies;
  const bool full;
  const int place_rows;
  bool breakable = false, changed = false;
  SharedBlocks shared, rest_gaps;
  Array<int> first_contact, law_block, place_block, gap_block;
  Array<double> shears, intact;
  Columns posted;
};

}    // namespace Cardiac

#endif
