// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/measures/leads.h"

#include "tissue/origin.h"

namespace Cardiac {
namespace {

Junctions &junctions_of(Engine &engine)
{
  if (!engine.plan.junctions) throw Failure("it requires pair style cardiac/junction");
  return *engine.find<Junctions>();
}

}    // namespace

Leads::Leads(Engine &engine, int group, bool of_tissue, int count, Fields given) :
    engine(engine), junctions(junctions_of(engine)), group(group), count(count),
    fields(std::move(given)), shares(Offset(engine.links.row_count()) * BLOCK, 1.0)
{
  constexpr Offset MOST_KEPT = 50'000'000;
  const auto layers = engine.map.collect([](const Cell &cell) { return Origin::of(cell).layers; });
  engine.links.for_each([&](int row, int slot, const Link &link) {
    if (of_tissue || layers[slot] != 1.0 || layers[link.partner] != 1.0)
      shares[Offset(row) * BLOCK + slot % BLOCK] =
          junctions.source_share(slot, link) * 0.5 * (layers[slot] + layers[link.partner]);
  });
  if (engine.plan.motions.empty() && Offset(engine.map.own_slots()) * count <= MOST_KEPT)
    kept.resize(Offset(engine.map.own_slots()) * count);
  engine.map.ranks.together([&] {
    engine.records(Aspect::POSITIONS).for_each_cell([&](int slot, const Cell &cell) {
      if (!kept.empty() && (cell.groups & group)) fields(cell, &kept[Offset(slot) * count]);
    });
  });
}

std::vector<double> Leads::sources()
{
  engine.conduct();
  const double *voltage = engine.find<Electrics>()->voltage.read()[0];
  std::vector<double> inward(engine.map.slots(), 0.0);
  engine.links.for_each([&](int row, int slot, const Link &link) {
    if (!engine.links.is_intact(row, slot)) return;
    const double current = shares[Offset(row) * BLOCK + slot % BLOCK] *
                           junctions.conductance(row, slot) *
                           (voltage[link.partner] - voltage[slot]);
    inward[slot] += current;
    inward[link.partner] -= current;
  });
  engine.map.reverse(inward, [](double &sum, double part) { sum += part; });
  return inward;
}

void Leads::read(double *potentials)
{
  const std::vector<double> current = sources();
  std::fill_n(potentials, count, 0.0);
  std::vector<double> own(count);
  engine.map.ranks.together([&] {
    engine.records(Aspect::POSITIONS).for_each_cell([&](int slot, const Cell &cell) {
      if (!(cell.groups & group)) return;
      if (kept.empty()) fields(cell, own.data());
      const double *row = kept.empty() ? own.data() : &kept[Offset(slot) * count];
      for (int n = 0; n < count; ++n) potentials[n] += current[slot] * row[n];
    });
  });
  engine.map.ranks.reduce(potentials, count, MPI_SUM);
}

double Leads::nearness(const Cell &cell, const Vec3 &apart, double wall)
{
  const double radius = cell.body.shape.radius;
  if (wall == 0.0 || apart.norm() > 30.0 * wall) return 1.0 / max(apart.norm(), radius);
  const Vec3 seen = in_frame(cell.body.frame(), apart);
  const double height = abs(seen.z), above = max(height - 0.5 * wall, 0.0);
  const double aside = sqrt(std::max(
      {square(seen.x) + square(seen.y), square(radius) - square(above), 1e-12 * square(radius)}));
  return (std::asinh((height + 0.5 * wall) / aside) - std::asinh((height - 0.5 * wall) / aside)) /
         wall;
}

}    // namespace Cardiac
