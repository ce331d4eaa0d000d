// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/molecules.h"

#include "atom.h"
#include "bridge/records.h"
#include "domain.h"
#include "engine/cell_map.h"

#include <algorithm>

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double TOLERANCE = 1e-3;    // of a radius, for files written with few digits

struct LooseDisc {
  CellId molecule, tag;
  Vec3 position;
  double radius, mass;
  int rank, atom;
};
using Discs = std::vector<LooseDisc>::iterator;

struct Membership {
  int atom, index;
};
struct NewCell {
  int atom;
  Body body;
};

// Orders a molecule's discs along its axis, starting from the end nearer to the lowest atom ID.
void line_up(Discs first, Discs last, const Vec3 &period)
{
  for (auto disc = first + 1; disc != last; ++disc)
    disc->position =
        (disc - 1)->position + nearest_image(disc->position - (disc - 1)->position, period);
  const Vec3 origin = first->position;
  const auto nearer = [&](auto &a, auto &b) {
    return (a.position - origin).norm() < (b.position - origin).norm();
  };
  const Vec3 line = std::max_element(first, last, nearer)->position - origin;
  std::sort(first, last,
            [&](auto &a, auto &b) { return a.position.dot(line) < b.position.dot(line); });
}

Body body_of(Discs first, Discs last, bool solid)
{
  const CellId id = first->molecule;
  if (last - first > MOST_DISCS) throw Failure("molecule ", id, " has over ", MOST_DISCS, " discs");
  const Vec3 span = (last - 1)->position - first->position;
  Body body;
  body.shape = Clump::of_length(static_cast<int>(last - first), first->radius,
                                span.norm() + 2.0 * first->radius, solid);
  body.position = first->position + span * 0.5;
  body.point_along(span.norm() > 0.0 ? span.unit() : Vec3{0.0, 1.0, 0.0});

  const double radius = body.shape.radius, slack = TOLERANCE * radius;
  if (!(radius > 0.0)) throw Failure("molecule ", id, " has a disc of no size");
  if (body.shape.spacing > 2.0 * radius + slack ||
      (body.shape.discs > 1 && body.shape.spacing < slack))
    throw Failure("the discs of molecule ", id, " must touch or overlap, but not coincide");
  body.shape.spacing = min(body.shape.spacing, 2.0 * radius);
  for (auto disc = first; disc != last; ++disc) {
    const Vec3 expected = body.disc_position(static_cast<int>(disc - first));
    if (abs(disc->radius - radius) > slack ||
        (disc->position - expected).norm() > slack * body.shape.discs)
      throw Failure("molecule ", id,
                    " is no cell: its discs must be equal, and evenly spaced in a row (see atom ",
                    disc->tag, ")");
    body.mass += disc->mass;
  }
  return body;
}

// Brings each molecule's discs together on some rank, sorted by atom ID.
std::vector<LooseDisc> gather_molecules(const Communicator &ranks,
                                        Communicator::Mail<LooseDisc> mail)
{
  std::vector<LooseDisc> discs;
  for (const auto &part : ranks.exchange(std::move(mail)))
    discs.insert(discs.end(), part.begin(), part.end());
  std::sort(discs.begin(), discs.end(), [](auto &a, auto &b) {
    return std::tie(a.molecule, a.tag) < std::tie(b.molecule, b.tag);
  });
  return discs;
}

Communicator::Mail<LooseDisc> loose_discs(LAMMPS *lmp, const CardiacRecords &records)
{
  const Atom &atom = *lmp->atom;
  Communicator::Mail<LooseDisc> mail(records.ranks.size());
  for (int i = 0; i < atom.nlocal; ++i) {
    if (records.discs[i].index >= 0 || atom.molecule[i] <= 0) continue;
    double unwrapped[3];
    lmp->domain->unmap(atom.x[i], atom.image[i], unwrapped);
    mail[atom.molecule[i] % records.ranks.size()].push_back(
        {atom.molecule[i],
         atom.tag[i],
         {unwrapped[0], unwrapped[1], lmp->domain->dimension == 3 ? unwrapped[2] : 0.0},
         atom.radius[i],
         atom.rmass[i],
         records.ranks.rank(),
         i});
  }
  return mail;
}

}    // namespace

void LAMMPS_NS::make_cells_of_molecules(LAMMPS *lmp, CardiacRecords &records)
{
  const Communicator &ranks = records.ranks;
  std::vector<LooseDisc> discs = gather_molecules(ranks, loose_discs(lmp, records));
  if (!ranks.any(!discs.empty())) return;
  // The new cells may have the IDs of deleted ones.
  const CellMap drops_dangling_contacts(ranks, records.store.cells);

  Communicator::Mail<Membership> memberships(ranks.size());
  Communicator::Mail<NewCell> cells(ranks.size());
  ranks.together([&] {
    for (auto first = discs.begin(), last = first; first != discs.end(); first = last) {
      last =
          std::find_if(first, discs.end(), [&](auto &d) { return d.molecule != first->molecule; });
      line_up(first, last, records.period());
      const Body body = body_of(first, last, lmp->domain->dimension == 3);
      for (auto disc = first; disc != last; ++disc)
        memberships[disc->rank].push_back({disc->atom, static_cast<int>(disc - first)});
      const auto center = first + body.shape.center_disc();
      cells[center->rank].push_back({center->atom, body});
    }
  });
  for (const auto &part : ranks.exchange(std::move(memberships)))
    for (const auto &disc : part) records.discs[disc.atom].index = disc.index;
  for (const auto &part : ranks.exchange(std::move(cells)))
    for (const auto &cell : part) {
      records.discs[cell.atom].cell = static_cast<int>(records.store.cells.size());
      records.store.cells.push_back(Cell::lying(lmp->atom->molecule[cell.atom], cell.body));
    }
}
