// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/mechanics/contacts.h"

#include <cstring>

namespace Cardiac {

constexpr std::size_t CACHED_VALUES = 50000;

Contacts::Contacts(Engine &engine) :
    engine(engine), bodies(*engine.find<Bodies>()), full(engine.plan.full_contacts()),
    breakable(engine.plan.breakable()),
    place_rows(engine.plan.contact_options() ? ContactRows::FULL_ROWS : ContactRows::REST_A),
    shared(engine.backend, "cardiac:contact_constants"),
    rest_gaps(engine.backend, "cardiac:rest_gaps"),
    first_contact(engine.backend, "cardiac:first_contact", 1),
    law_block(engine.backend, "cardiac:law_blocks"),
    place_block(engine.backend, "cardiac:place_blocks"),
    gap_block(engine.backend, "cardiac:gap_blocks"), shears(engine.backend, "cardiac:shears"),
    posted(engine.backend, "cardiac:posted_loads", bodies.load.count, engine.links.post_count())
{
  if (breakable) engine.links.allow_breaking();

  auto &first = first_contact.write();
  for (int row = 0; row < engine.links.row_count(); ++row) {
    int most = 0;
    for (int lane = 0; lane < BLOCK; ++lane)
      most = std::max(most, engine.links.at(row, lane).count);
    first.push_back(first.back() + most);
  }
  shears.write().assign(
      static_cast<std::size_t>(first.back()) * turns_in(bodies.space.dimension) * BLOCK, 0.0);
  engine.links.for_each_row([&](int row, int first_slot) {
    add_laws(row, first_slot);
    add_contacts(row, first_slot);
  });
  for (Array<int> *blocks : {&gap_block, &place_block})
    blocks->write().resize(blocks->size() + ContactRows::AHEAD);
}

// A pair of types without coefficients gets bonds that carry no force.
void Contacts::add_laws(int link_row, int first_slot)
{
  std::vector<double> block(LAW_NUMBERS * BLOCK, 0.0);
  for (int lane = 0; lane < BLOCK; ++lane) {
    const Link &link = engine.links.at(link_row, lane);
    if (link.partner < 0) continue;
    const auto &a = engine.traits[first_slot + lane], &b = engine.traits[link.partner];
    const auto given = (*engine.plan.contacts)(a.type, b.type).value_or(ContactCoefficients());
    const ContactLaw<double> law = contact_law(
        given, a.mass, b.mass, engine.links.any_is(first_slot + lane, link, &Contact::end_on));
    double numbers[LAW_NUMBERS];
    std::memcpy(numbers, &law, sizeof(law));
    for (std::size_t n = 0; n < LAW_NUMBERS; ++n) block[n * BLOCK + lane] = numbers[n];
  }
  law_block.write().push_back(shared.add(block));
}

// A bond from a file that has no rest angles takes those that it has now.
void Contacts::add_rest_normals(int slot, int partner, Contact &contact, double *rows)
{
  if (!contact.has_rest_angles()) {
    const Bodies::Snapshot now(bodies);
    Body a, b;
    now.copy(slot, a);
    now.copy(partner, b);
    a.shape.discs = engine.traits[slot].discs;
    b.shape.discs = engine.traits[partner].discs;
    const Vec3 normal = b.disc_position(contact.partner_disc) - a.disc_position(contact.disc);
    contact.rest_along(normal, a.frame(), b.frame());
  }
  for (int i = 0; i < 6; ++i)
    rows[Offset(ContactRows::REST_A + i) * BLOCK] = contact.rest_normal(i / 3)[i % 3];
}

ContactLaw<double> Contacts::law_at(int link_row, int lane)
{
  const ContactRows rows{
      nullptr, law_block.read().data(), nullptr, nullptr, shared.values.read().data(), 0, false};
  return rows.law<double>(link_row, lane);
}

void Contacts::add_contacts(int link_row, int first_slot)
{
  const auto place = [&](int slot, int disc) {
    return Clump{engine.traits[slot].discs}.place(disc);
  };
  const int first = first_contact.read()[link_row],
            rows = first_contact.read()[link_row + 1] - first;
  const int dimension = bodies.space.dimension;
  std::array<bool, BLOCK> slides{};    // no spring holds a shear
  for (int lane = 0; lane < BLOCK; ++lane) slides[lane] = law_at(link_row, lane).ks == 0.0;
  std::vector<double> places, gaps;
  for (int i = 0; i < rows; ++i) {
    places.assign(std::size_t(place_rows) * BLOCK, 0.0);
    gaps.assign(BLOCK, NO_CONTACT);
    for (int lane = 0; lane < BLOCK; ++lane) {
      const Link &link = engine.links.at(link_row, lane);
      if (i >= link.count) continue;
      Contact &contact = engine.map.cell(first_slot + lane)->contacts[link.first + i];
      places[ContactRows::PLACE_A * BLOCK + lane] = place(first_slot + lane, contact.disc);
      places[ContactRows::PLACE_B * BLOCK + lane] = place(link.partner, contact.partner_disc);
      if (place_rows == ContactRows::FULL_ROWS)
        add_rest_normals(first_slot + lane, link.partner, contact, &places[lane]);
      gaps[lane] = contact.rest_gap;
      if (slides[lane]) contact.set_shear({});
      for (int n = 0; n < turns_in(dimension); ++n)
        shears.write()[ContactRows::shear_at(first + i, n, lane, dimension)] =
            contact.shear()[3 - turns_in(dimension) + n];
    }
    place_block.write().push_back(shared.add(places));
    gap_block.write().push_back(breakable ? rest_gaps.add_unshared(gaps) : rest_gaps.add(gaps));
  }
}

ContactRows Contacts::rows_in()
{
  return {first_contact.in(),
          law_block.in(),
          place_block.in(),
          gap_block.in(),
          shared.values.in(),
          place_rows,
          std::max(shared.values.size(), rest_gaps.values.size()) > CACHED_VALUES};
}

template <int D, ContactKind KIND>
void Contacts::launch_kind(Columns &load, double dt, bool adds, bool commits)
{
  Links &links = engine.links;
  const int own = engine.map.own_slots(), slots = padded(engine.map.slots());
  engine.backend.launch(
      ContactForces<D, KIND>{links.outgoing(), rows_in(), rest_gaps.values.out(), shears.out(),
                             breakable ? links.intact.out() : nullptr, bodies.pose.in(), load.out(),
                             posted.out(), own, dt, adds, commits},
      own);
  engine.backend.launch(Collect<ContactForces<D, KIND>::LOADS>{links.incoming(), posted.in(),
                                                               load.out(), adds ? slots : own},
                        slots);
}

void Contacts::launch(Columns &load, double dt, bool adds, bool commits)
{
  with_dimension(bodies.space.dimension, [&](auto d) {
    if (full)
      launch_kind<d, ContactKind::FULL>(load, dt, adds, commits);
    else if (breakable)
      launch_kind<d, ContactKind::BREAKABLE>(load, dt, adds, commits);
    else
      launch_kind<d, ContactKind::PLAIN>(load, dt, adds, commits);
  });
}

bool Contacts::set_loads_and_commit(Columns &load, double dt)
{
  launch(load, dt, false, true);
  return true;
}

void Contacts::commit(double dt)
{
  Columns unused(engine.backend, "cardiac:unused_loads", bodies.load.count, engine.map.slots());
  launch(unused, dt, false, true);
}

void Contacts::write_back()
{
  const int dimension = bodies.space.dimension;
  engine.links.for_each([&](int link_row, int slot, const Link &link) {
    for (int i = 0; i < link.count; ++i) {
      const int row = first_contact.read()[link_row] + i, lane = slot % BLOCK;
      Contact &contact = engine.map.cell(slot)->contacts[link.first + i];
      contact.rest_gap = rest_gaps.values.read()[Offset(gap_block.read()[row]) * BLOCK + lane];
      Vec3 shear{};
      for (int n = 0; n < turns_in(dimension) && contact.rest_gap != NO_CONTACT; ++n)
        shear[3 - turns_in(dimension) + n] =
            shears.read()[ContactRows::shear_at(row, n, lane, dimension)];
      contact.set_shear(shear);
    }
  });
}

}    // namespace Cardiac
