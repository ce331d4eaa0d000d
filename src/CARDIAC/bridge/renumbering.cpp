// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/renumbering.h"

#include "atom.h"
#include "bridge/records.h"
#include "engine/cell_map.h"
#include "tissue/junction_data.h"
#include "tissue/mesh_place.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// A contact on its way to the other cell, which now has the lower ID.
struct Handover {
  CellId old_id, partner;
  Shift shift;
  std::uint8_t disc, partner_disc;
  bool end_on, insulated;
  double rest_gap;
  std::array<double, Contact::SHEAR_Y + 1> numbers;
  std::optional<JunctionData> junction;

  // The normal is reversed, and so is the force: the shear stays as it is.
  Handover(CellId to, const Contact &c, const std::optional<JunctionData> &junction) :
      old_id(to), partner(-c.partner), shift{}, disc(c.partner_disc), partner_disc(c.disc),
      end_on(c.end_on), insulated(c.insulated), rest_gap(c.rest_gap), numbers{}, junction(junction)
  {
    for (int i = 0; i < 3; ++i) shift[i] = static_cast<std::int8_t>(-c.shift[i]);
    for (const int n : {Contact::SHEAR_X, Contact::SHEAR_Y, Contact::SHEAR_Z})
      numbers[n] = c.numbers[n];
    for (const int n : {0, 1}) {
      numbers[Contact::AZIMUTHS + n] = c.numbers[Contact::AZIMUTHS + 1 - n] + PI;
      numbers[Contact::ELEVATIONS + n] = 0.0 - c.numbers[Contact::ELEVATIONS + 1 - n];
    }
  }
  Handover() = default;

  Contact contact() const
  {
    Contact c{partner, shift, disc, partner_disc, end_on, insulated, rest_gap};
    for (int n = 0; n <= Contact::SHEAR_Y; ++n) c.numbers.set(n, numbers[n]);
    return c;
  }
};

void give_contact(Cell &cell, const Contact &contact, const std::optional<JunctionData> &junction)
{
  cell.contacts.push_back(contact);
  if (junction) junction->keep_with(cell, contact);
}

void rename_mesh_neighbours(const CellMap &map, const std::vector<CellId> &ids)
{
  map.for_each_cell([&](int slot, Cell &cell) {
    auto place = MeshPlace::of(cell);
    if (!place) return;
    place->number += ids[slot] - cell.id;
    const auto rename = [&](CellId &partner) {
      const int at = map.find(cell.id + partner);
      partner = at < 0 ? 0 : ids[at] - ids[slot];
    };
    for (auto &other : place->neighbours) rename(other.partner);
    std::for_each(place->nearby.begin(), place->nearby.end(), rename);
    place->keep_with(cell);
  });
}

// The cells have their old IDs throughout.
void rename_partners(const Communicator &ranks, std::vector<Cell> &cells,
                     const std::vector<CellId> &new_ids)
{
  const CellMap map(ranks, cells, MeshPlace::partners_of(cells));
  const auto ids = map.collect([&](const Cell &cell) { return new_ids[&cell - cells.data()]; });
  ranks.together([&] { rename_mesh_neighbours(map, ids); });
  Communicator::Mail<Handover> mail(ranks.size());
  map.for_each_cell([&](int slot, Cell &cell) {
    const Cell before = cell;
    cell.contacts.clear();
    cell.fix_data.drop(JunctionData::key());
    for (Contact contact : before.contacts) {
      const int other = map.find(cell.id + contact.partner, contact.shift);
      const auto junction = JunctionData::kept(before, contact);
      contact.partner = ids[other] - ids[slot];
      if (contact.partner >= 0)
        give_contact(cell, contact, junction);
      else
        mail[map.owner(other)].emplace_back(map.id(other), contact, junction);
    }
  });
  mail = ranks.exchange(std::move(mail));
  ranks.together([&] {
    for (const auto &part : mail)
      for (const Handover &item : part)
        give_contact(*map.cell(map.find(item.old_id)), item.contact(), item.junction);
  });
}

}    // namespace

void LAMMPS_NS::follow_new_ids(LAMMPS *lmp, CardiacRecords &records)
{
  std::vector<Cell> &cells = records.store.cells;
  std::vector<CellId> new_ids;
  bool changed = false;
  records.ranks.together([&] {
    for (std::size_t n = 0; n < cells.size(); ++n) {
      new_ids.push_back(lmp->atom->molecule[records.center_atom[n]]);
      changed = changed || new_ids[n] != cells[n].id;
      if (new_ids[n] <= 0) throw Failure("cell ", cells[n].id, " has lost its molecule ID");
    }
  });
  if (!records.ranks.any(changed)) return;
  // A new cell may have been given an ID that another has just given up.
  for (std::size_t n = 0; n < cells.size(); ++n)
    if (!cells[n].bonded && !cells[n].restored && !MeshPlace::is_kept(cells[n]))
      cells[n].id = -new_ids[n];
  rename_partners(records.ranks, cells, new_ids);
  for (std::size_t n = 0; n < cells.size(); ++n) {
    cells[n].id = new_ids[n];
    cells[n].sort_contacts();
  }
}
