// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/material/grips.h"

#include "engine/material/support_kernels.h"

namespace Cardiac {
namespace {

// A cell is the only layer if free cells have this part in its derivative across the face.
constexpr double SOLE_LAYER = 0.5;
constexpr double LEAST_KEPT = 0.2;

Grips::Axes held_axes(const Plan &plan, const Cell &cell)
{
  Grips::Axes axes{};
  for (int i = 0; i < plan.dimension; ++i) axes[i] = !plan.is_free(cell, i);
  return axes;
}

bool is_sole_layer(int axis, const std::vector<Grips::Reliance> &neighbours,
                   const std::vector<Grips::Axes> &held)
{
  double all = 0.0, on_free = 0.0;
  for (const auto &[slot, part] : neighbours) {
    all += part[axis];
    on_free += held[slot][axis] ? 0.0 : part[axis];
  }
  return on_free > SOLE_LAYER * all;
}

}    // namespace

Grips::Grips(Context &context, const CellMap &map) :
    backend(context.backend), map(map),
    held(map.collect([&](const Cell &cell) { return held_axes(context.plan, cell); })),
    edge_slots(backend, "cardiac:edges"), edge_numbers(backend, "cardiac:edges")
{
}

double Grips::add(int slot, const Matrix &frame, const std::vector<Reliance> &neighbours)
{
  const SiteRecord record = SiteRecord::of(*map.cell(slot));
  Vec3 kept{1.0, 1.0, 1.0}, lost_area;
  for (int i = 0; i < 3; ++i)
    if (held[slot][i] && is_sole_layer(i, neighbours, held))
      kept[i] = std::clamp(1.0 - record.overhang[i] / record.volume, LEAST_KEPT, 1.0);
  const double volume = record.volume * kept.x * kept.y * kept.z;
  for (int i = 0; i < 3; ++i)
    if (held[slot][i])
      lost_area[i] = record.exposed[i] * (1.0 - kept[(i + 1) % 3] * kept[(i + 2) % 3]);
  if (lost_area.norm() == 0.0) return volume;
  edge_slots.write().push_back(slot);
  const Vec3 weights = frame.transposed() * lost_area * (1.0 / volume);
  for (int i = 0; i < 3; ++i)
    for (int k = 0; k < 3; ++k) edge_numbers.write().push_back(held[slot][i] ? weights[k] : 0.0);
  return volume;
}

void Grips::complete_reactions(const double *stress, int rank, Columns &force)
{
  backend.launch(LoadOfEdges{edge_slots.in(), edge_numbers.in(), stress, rank, force.out()},
                 static_cast<int>(edge_slots.size()));
}

}    // namespace Cardiac
