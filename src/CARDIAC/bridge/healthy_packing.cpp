// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/healthy_packing.h"

#include "atom.h"
#include "tissue/junction_data.h"
#include "tissue/mesh_place.h"
#include "tissue/origin.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

using Spread = std::array<Vec3, 3>;
constexpr int NUMBERS = std::tuple_size_v<PackingGeometry::Numbers>;

// Of a symmetric matrix whose eigenvalues are equal or 0, how many are not 0.
double rank_of(const Spread &rows)
{
  const double trace = rows[0].x + rows[1].y + rows[2].z;
  return trace > 0.0
             ? square(trace) / (rows[0].dot(rows[0]) + rows[1].dot(rows[1]) + rows[2].dot(rows[2]))
             : 1.0;
}

bool within(double share, double a, double b)
{
  return abs(a - b) <= share * abs(b);
}

bool resemble(const PackingGeometry &a, const PackingGeometry &b)
{
  return within(0.15, a.end.along + a.side.along, b.end.along + b.side.along) &&
         within(0.15, a.end.across + a.side.across, b.end.across + b.side.across);
}

}    // namespace

PackingGeometry::Numbers PackingGeometry::numbers() const
{
  return {end.links,   end.along,   end.across, end.along4, side.links, side.along,
          side.across, side.along4, cells,      length,     directions};
}

PackingGeometry PackingGeometry::mean_of(Numbers sums)
{
  const double count = sums[8];
  if (count == 0.0) return {};
  for (double &sum : sums) sum /= count;
  return {{sums[0], sums[1], sums[2], sums[3]},
          {sums[4], sums[5], sums[6], sums[7]},
          1.0,
          sums[9],
          std::round(sums[10])};
}

HealthyPacking::HealthyPacking(LAMMPS *lmp, CardiacRecords &records, const Plan &plan) :
    records(records), plan(plan), map(records.ranks, records.store.cells), links(host, map),
    type_of(map.collect([](const Cell &cell) { return MeshPlace::is_kept(cell) ? 0 : cell.type; })),
    types(lmp->atom->ntypes + 1), touch(square(types.size()), 0.0)
{
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (type_of[slot] == 0) return;
    Type &sum = types[cell.type];
    sum = {sum.cells + 1.0, sum.excitable + (plan.membrane_of(cell) ? 1.0 : 0.0),
           sum.outlined + (Origin::is_outlined(cell) ? 1.0 : 0.0),
           sum.length + cell.rest_shape.length(), sum.radius + cell.rest_shape.radius};
  });
  records.ranks.reduce(&types[0].cells, 5 * static_cast<int>(types.size()), MPI_SUM);
  for (Type &type : types) {
    type.length /= type.cells;
    type.radius /= type.cells;
  }
  links.for_each([&](int /*row*/, int slot, const Link &link) {
    const std::size_t a = type_of[slot], b = type_of[link.partner];
    touch[a * types.size() + b] = touch[b * types.size() + a] = 1.0;
  });
  records.ranks.reduce(touch.data(), static_cast<int>(touch.size()), MPI_MAX);
}

// Before any velocity has been given, each type stands for itself.
bool HealthyPacking::has_velocity(int a, int b) const
{
  if (!plan.fits_velocities()) return a == b;
  const auto &given = (*plan.junctions)(a, b);
  return given && given->has_velocity();
}

// Members are as long, and conduct with the type at a velocity. Cells of about its size that are
// bonded to it, and have no velocity of their own, may be its scar.
std::vector<HealthyPacking::Standing> HealthyPacking::standings_with(int type) const
{
  std::vector<Standing> standings(types.size(), STRANGER);
  const Type &own = types[type];
  for (int other = 0; other < static_cast<int>(types.size()); ++other) {
    const bool excitable = types[other].excitable > 0.0 && plan.fits_velocities();
    if (other == type ||
        (excitable && has_velocity(type, other) && within(0.01, types[other].length, own.length)))
      standings[other] = MEMBER;
    else if (!(excitable && has_velocity(other, other)) &&
             touch[type * types.size() + other] > 0.0 &&
             within(0.25, types[other].length, own.length) &&
             within(0.01, types[other].radius, own.radius))
      standings[other] = ONLOOKER;
  }
  return standings;
}

PackingGeometry HealthyPacking::measure(const std::vector<Standing> &standings) const
{
  const auto places = map.collect([](const Cell &cell) { return cell.rest_position; });
  PackingGeometry sum;
  std::vector<Spread> spreads(map.slots());
  links.for_each([&](int /*row*/, int slot, const Link &link) {
    const Standing a = standings[type_of[slot]], b = standings[type_of[link.partner]];
    if (a == STRANGER || b == STRANGER) return;
    if (a == MEMBER && b == MEMBER && !has_velocity(type_of[slot], type_of[link.partner])) return;
    const Cell &cell = *map.cell(slot);
    const double share = ((a > ONLOOKER ? 0.5 : 0.0) + (b > ONLOOKER ? 0.5 : 0.0)) *
                         JunctionData::of(cell, cell.contacts[link.first]).size;
    const Vec3 apart =
        shifted(places[link.partner], cell.contacts[link.first].shift, records.period()) -
        places[slot];
    const Vec3 sideways = untwisted<3, double>(apart, cell.rest_axis);
    LinkMoments &kind = links.any_is(slot, link, &Contact::end_on) ? sum.end : sum.side;
    const double along = square(apart.dot(cell.rest_axis));
    kind = {kind.links + share, kind.along + share * along,
            kind.across + share * sideways.dot(sideways), kind.along4 + share * square(along)};
    for (int i = 0; i < 6; ++i)
      spreads[i < 3 ? slot : link.partner][i % 3] += sideways * sideways[i % 3];
  });
  map.reverse(spreads, [](Spread &own, const Spread &part) {
    for (int i = 0; i < 3; ++i) own[i] += part[i];
  });
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (standings[type_of[slot]] <= ONLOOKER) return;
    sum.cells += 1.0;
    sum.length += cell.rest_shape.length();
    sum.directions += rank_of(spreads[slot]) > 1.3 ? 2.0 : 1.0;
  });
  PackingGeometry::Numbers sums = sum.numbers();
  records.ranks.reduce(sums.data(), NUMBERS, MPI_SUM);
  return PackingGeometry::mean_of(sums);
}

// With its scar, a packing is exactly as it was. Cells that lie quite differently are no scar.
PackingGeometry HealthyPacking::measure_with_scar(int type) const
{
  std::vector<Standing> standings = standings_with(type);
  const PackingGeometry members = measure(standings);
  if (std::count(standings.begin(), standings.end(), ONLOOKER) == 0) return members;
  std::replace(standings.begin(), standings.end(), ONLOOKER, SCAR_MEMBER);
  const PackingGeometry whole = measure(standings);
  return resemble(whole, members) ? whole : members;
}

PackingGeometry HealthyPacking::of(int type)
{
  PackingGeometry::Numbers sums{};
  const FixKey own_key = key();
  map.for_each_cell([&](int /*slot*/, Cell &cell) {
    const double *kept = cell.type == type ? cell.fix_data.find(own_key, NUMBERS) : nullptr;
    for (int n = 0; kept && n < NUMBERS; ++n) sums[n] += kept[n];
  });
  records.ranks.reduce(sums.data(), NUMBERS, MPI_SUM);
  PackingGeometry found = PackingGeometry::mean_of(sums);
  if (found.cells == 0.0 && types[type].cells > 0.0) found = measure_with_scar(type);
  found.of_image = types[type].outlined > 0.0;
  return found;
}

void HealthyPacking::remember()
{
  std::vector<PackingGeometry::Numbers> means(types.size());
  for (int type = 1; type < static_cast<int>(types.size()); ++type)
    means[type] = of(type).numbers();
  const FixKey own_key = key();
  records.ranks.together([&] {
    map.for_each_cell([&](int /*slot*/, Cell &cell) {
      if (cell.bonded && !MeshPlace::is_kept(cell) && !cell.fix_data.find(own_key, NUMBERS))
        cell.fix_data.add(own_key, {means[cell.type].begin(), means[cell.type].end()});
    });
  });
}

void HealthyPacking::forget(CardiacRecords &records, int group)
{
  const FixKey own_key = key();
  for (Cell &cell : records.store.cells)
    if (cell.groups & group) cell.fix_data.drop(own_key);
}
