// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The bonded contacts of a tissue, laid out for the ContactForces kernel.

#ifndef LMP_CARDIAC_CONTACTS_H
#define LMP_CARDIAC_CONTACTS_H

#include "engine/mechanics/bodies.h"
#include "engine/mechanics/contact_terms.h"

namespace Cardiac {

class Contacts : public Force {
 public:
  // An intact contact as it is now.
  struct Report {
    int slot, partner;
    const Contact &contact;
    const ContactLaw<double> &law;
    ContactView state;
  };

  explicit Contacts(Engine &engine);

  void add_loads(Columns &load, double dt) override { launch(load, dt, true, false); }
  void commit(double dt) override;
  bool set_loads_and_commit(Columns &load, double dt) override;
  std::vector<StepLimit> step_limits() override;
  void write_back() override;

  template <class Visit> void for_each(const Visit &visit)
  {
    for_each_of([&](const auto &each) { engine.links.for_each(each); }, visit);
  }
  // Only of the links for which links(each) calls each(row, slot, link).
  template <class Some, class Visit> void for_each_of(const Some &links, const Visit &visit)
  {
    with_dimension(bodies.space.dimension, [&](auto d) { for_each_in<d>(links, visit); });
  }

  // Collective: a DiscShares or a MatrixRow, summed for each own slot. It lasts until the next.
  template <class Term> Columns &sum(const Term &term)
  {
    if (!sums)
      sums.emplace(engine.backend, "cardiac:contact_sums", bodies.space.freedoms(),
                   engine.map.slots());
    const int own = engine.map.own_slots();
    with_dimension(bodies.space.dimension, [&](auto d) {
      engine.backend.launch(ContactTerms<d, Term>{engine.links.outgoing(), rows_in(),
                                                  rest_gaps.values.in(), shears.in(),
                                                  bodies.pose.in(), sums->out(), posted.out(), own,
                                                  term},
                            own);
      engine.backend.launch(
          Collect<Space{d}.freedoms()>{engine.links.incoming(), posted.in(), sums->out(), own},
          padded(engine.map.slots()));
    });
    engine.halo.add_back(*sums);
    return *sums;
  }

  // Collective: for each own slot, the force with which its contacts would lengthen it.
  std::vector<double> tensions();

 private:
  // Flattened, so that what a visitor does not use is not worked out.
  template <int D, class Some, class Visit>
  __attribute__((flatten)) void for_each_in(const Some &links, const Visit &visit)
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
    links([&](int link_row, int slot, const Link &link) {
      const int lane = slot % BLOCK;
      const ClumpPair<D, double> pair(clump(slot), clump(link.partner));
      const ContactLaw<double> law = rows.law<double>(link_row, lane);
      for (int i = 0; i < link.count; ++i) {
        const int row = rows.first_contact[link_row] + i;
        const double gap = gaps[rows.gap_at(row, lane)];
        if (gap == NO_CONTACT) continue;
        visit(Report{slot,
                     link.partner,
                     engine.map.cell(slot)->contacts[link.first + i],
                     law,
                     {pair, law, rows.contact(row, lane, pair, law, gap, forces, 0.0, full)}});
      }
    });
  }

  ContactRows rows_in();
  void add_laws(int link_row, int first_slot);
  ContactLaw<double> law_at(int link_row, int lane);
  void add_rest_normals(int slot, int partner, Contact &contact, double *rows);
  void add_contacts(int link_row, int first_slot);
  void launch(Columns &load, double dt, bool adds, bool commits);
  template <int D, ContactKind KIND>
  void launch_kind(Columns &load, double dt, bool adds, bool commits);

  Engine &engine;
  Bodies &bodies;
  const bool full, breakable;
  const int place_rows;
  SharedBlocks shared, rest_gaps;
  Array<int> first_contact, law_block, place_block, gap_block;
  Array<double> shears;
  Columns posted;
  std::optional<Columns> sums;
};

}    // namespace Cardiac

#endif
