// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/rigid_turns.h"

#include "tissue/rotation.h"

namespace Cardiac {
namespace {

// Of each slot, from its axis and from the bonds that have kept their length and their slant.
std::vector<RotationFit> fits_of(const CellMap &map, const std::vector<Pose> &before,
                                 const Vec3 &period)
{
  const std::vector<Pose> after = map.collect(Pose::of);
  std::vector<RotationFit> fits(map.slots());
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (cell.body.shape.discs > 1) fits[slot].add(before[slot].axis, after[slot].axis);
    if (!cell.body.shape.solid) fits[slot].add({0.0, 0.0, 1.0}, {0.0, 0.0, 1.0});
    for (const Contact &contact : cell.contacts) {
      const int other = map.find(cell.id + contact.partner, contact.shift);
      const auto bond = [&](const std::vector<Pose> &poses) {
        return shifted(poses[other].disc_position(contact.partner_disc), contact.shift, period) -
               poses[slot].disc_position(contact.disc);
      };
      const Vec3 from = bond(before), to = bond(after);
      // A large turn may have come through a file with few digits. A small one could be a shear.
      const double swing = (to - from).norm();
      const double slack = max(1e-11 * (cell.body.position.norm() + cell.body.shape.length()),
                               swing > 0.01 * from.norm() ? 1e-3 * swing : 0.0);
      const auto slants_alike = [&](int end) {
        return after[end].shape.discs == 1 ||
               abs(from.dot(before[end].axis) - to.dot(after[end].axis)) < slack;
      };
      if (abs(from.norm() - to.norm()) > slack || !slants_alike(slot) || !slants_alike(other))
        continue;
      for (const auto &[end, far] : {std::pair(slot, other), std::pair(other, slot)}) {
        fits[end].add(from.unit(), to.unit());
        if (after[far].shape.discs > 1) fits[end].add(before[far].axis, after[far].axis);
      }
    }
  });
  map.reverse(fits, [](RotationFit &sum, const RotationFit &part) { sum.merge(part); });
  return fits;
}

}    // namespace

void complete_rigid_turns(const CellMap &map, const std::vector<Pose> &before, const Vec3 &period)
{
  const std::vector<RotationFit> fits = fits_of(map, before, period);
  map.for_each_cell([&](int slot, Cell &cell) {
    const auto turn = cell.bonded ? fits[slot].rotation() : std::nullopt;
    if (!turn) return;
    Body &body = cell.body;
    if (body.shape.discs == 1) body.point_along((*turn * before[slot].axis).unit());
    if (!body.shape.solid) return;
    body.side = untwisted<3, double>(*turn * before[slot].side, body.axis).unit();
    for (Contact &contact : cell.contacts) contact.set_shear(*turn * contact.shear());
  });
}

}    // namespace Cardiac
