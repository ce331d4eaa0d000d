// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The part of create_cells for fillings that the ranks share.

#include "create/cell_creation.h"

#include "comm.h"
#include "region.h"
#include "util/random.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double USUAL_PATCH = 1e5;    // cells
// The widest seam, between the centres of discs, in radii: for cells that must touch to be bonded,
// and for those that a mesh links.
constexpr double TOUCHING = 2.0, LINKED = 4.0;

// By trying points.
double cells_in(Region &region, const Bounds &bounds, const Clump &shape)
{
  constexpr int TRIES = 100000;
  const Vec3 size = bounds.high - bounds.low;
  Random random(1, 1);
  double hits = 0.0;
  for (int n = 0; n < TRIES; ++n) {
    const Vec3 point = bounds.low + Vec3{size.x * random.uniform(), size.y * random.uniform(),
                                         size.z * random.uniform()};
    hits += region.match(point.x, point.y, point.z);
  }
  return hits / TRIES * size.x * size.y * (shape.solid ? size.z / (2.0 * shape.radius) : 1.0) /
         (2.0 * shape.radius * shape.length());
}

}    // namespace

void CardiacCellCreation::patch_mesh(CardiacTissue &tissue, CardiacInserter &inserter)
{
  const MeshPatches parts = mesh->divide(body.shape, patch_cells > 0.0 ? patch_cells : USUAL_PATCH);
  Patchwork work(
      tissue.ranks, body, mesh->anatomy(), parts.patches(), existing_discs(tissue),
      [&](const Body &cell) { return inserter.fits(cell); },
      mesh->keeps_links() ? LINKED : TOUCHING);
  double content = 0.0;
  for (const auto &listed : work.own)
    for (const Body &cell : listed.second.cells) content += mesh->content_of(cell.shape);
  mesh->say_size(tissue.ranks.sum(content));
  if (mesh->keeps_links()) work.show(parts.regions());
  create_patches(tissue, inserter, work, mesh->keeps_links() ? &parts : nullptr);
}

void CardiacCellCreation::patch_region(CardiacTissue &tissue, CardiacInserter &inserter)
{
  const Bounds extent = bounds();
  const double sites = CardiacField::samples_in(extent, 2.0 * body.shape.radius);
  if (!(sites <= MOST_SITES * comm->nprocs))
    throw Failure("the bounding box of region ", region->id, " has ", sites,
                  " sites for a disc, and the limit is ", MOST_SITES,
                  " for each rank. Are its lengths in the deck's units?");
  refuse_beyond(inserter.capacity(body.shape.discs), cells_in(*region, extent, body.shape));
  const CardiacFibrousRegion medium(lmp, tissue, region, extent, body.shape, angles,
                                    CardiacField::affordable_spacing(extent, body.shape.radius));
  const PatchGrid grid(extent, body.shape, body.shape.solid,
                       patch_cells > 0.0 ? patch_cells : USUAL_PATCH);
  std::vector<Bounds> patches;
  for (const std::int64_t index : grid.indices_in(extent)) patches.push_back(grid.patch(index));
  Patchwork work(
      tissue.ranks, body, medium, patches, existing_discs(tissue),
      [&](const Body &cell) { return inserter.fits(cell); }, TOUCHING);
  create_patches(tissue, inserter, work, nullptr);
}

std::vector<CardiacInserter::Parcel>
CardiacCellCreation::parcels_of(const CardiacInserter &inserter, Patchwork &work, int patch,
                                const MeshPatches *joined) const
{
  const CellId packed = work.cells_before.back();
  const bool of_cables = joined && patch + 1 == work.count();
  Patchwork::View view = work.take(patch);
  if (!of_cables && work.cells_before[patch] == work.cells_before[patch + 1]) return {};
  const auto fits = [&](const Body &cell) { return inserter.fits(cell); };
  const MeshCells cells = joined ? joined->join(patch, std::move(view), packed, fits)
                                 : MeshCells({view.packed.cells, {}, {}}, view.numbers);
  std::vector<CardiacInserter::Parcel> parcels;
  bigint discs = work.discs_before[patch];
  for (std::size_t n = 0; n < cells.network.cells.size(); ++n) {
    if (of_cables ? cells.number(n) <= packed : !work.is_of(patch, cells.number(n))) continue;
    Cell cell = Cell::lying(inserter.highest_id() + cells.number(n), cells.network.cells[n]);
    cell.type = type;
    if (mesh)
      cell.type =
          mesh->type_of(joined ? cells.network.places[n].tag : mesh->tag_at(cell.body), type);
    note_origin(cell);
    if (joined) cells.dress(n, cell);
    discs += cell.body.shape.discs;
    parcels.push_back({std::move(cell), discs - cells.network.cells[n].shape.discs});
  }
  return parcels;
}

void CardiacCellCreation::create_patches(CardiacTissue &tissue, CardiacInserter &inserter,
                                         Patchwork &work, const MeshPatches *joined)
{
  const Communicator &ranks = tissue.ranks;
  if (work.cells_before.back() == 0) throw Failure("there is no room for a cell");
  refuse_beyond(
      inserter.capacity(body.shape.discs),
      static_cast<double>(work.cells_before.back() + (joined ? joined->cable_cells() : 0)));
  inserter.learn_subdomains();
  for (const auto &listed : work.own)
    for (const Body &cell : listed.second.cells) inserter.expect_somewhere(cell);
  inserter.share_expected();
  std::int64_t count = 0;
  try {
    for (int first = 0; first < work.count(); first += ranks.size()) {
      std::vector<CardiacInserter::Parcel> parcels;
      const int patch = first + ranks.rank();
      ranks.together([&] {
        if (patch < work.count()) parcels = parcels_of(inserter, work, patch, joined);
      });
      inserter.deliver(parcels);
      count += static_cast<std::int64_t>(parcels.size());
    }
  } catch (const Failure &) {
    inserter.finish();
    throw;
  }
  inserter.finish();
  count = ranks.count(count);
  if (comm->me == 0)
    utils::logmesg(lmp, "Created {} cells of up to {} discs, in {} patches\n", count,
                   body.shape.discs, work.count() - (mesh ? 1 : 0));
}
