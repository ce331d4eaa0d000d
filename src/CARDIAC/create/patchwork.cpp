// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/patchwork.h"

#include <algorithm>

namespace Cardiac {

Patchwork::Patchwork(const Communicator &ranks, const Body &model, const Medium &medium,
                     std::vector<Bounds> boxes, const std::vector<Vec3> &taken,
                     const std::function<bool(const Body &)> &fits, double widest) :
    patches(std::move(boxes)),
    ranks(ranks)
{
  ranks.together([&] {
    for (int patch = ranks.rank(); patch < count(); patch += ranks.size()) {
      Packed &kept = own[patch];
      if (patches[patch].is_empty()) continue;
      pack_along_fibers(model, medium, taken, patches[patch])
          .for_each([&](std::size_t /*n*/, const Body &cell, const int *elements) {
            if (fits(cell)) kept.add(cell, elements);
          });
    }
  });
  number();
  std::vector<Regions> rims;
  rims.reserve(patches.size());
  for (const Bounds &patch : patches)
    rims.push_back({patch.grown(model.shape.length() + 8.0 * model.shape.radius)});
  show(rims);
  ranks.together([&] {
    for (auto &[patch, cells] : own) {
      Packed later;    // of two patches, the first closes their seam
      for (const auto &[number, cell] : around[patch])
        if (number > cells_before[patch]) later.add(cell.first, cell.second.data());
      close_seams(model, medium, patches[patch], later, widest, cells);
      cells.cells.shrink_to_fit();
      cells.elements.shrink_to_fit();
    }
  });
  around.clear();
  number();
}

void Patchwork::number()
{
  std::vector<double> counts(2 * patches.size(), 0.0);
  for (const auto &[patch, cells] : own) {
    counts[patch] = static_cast<double>(cells.cells.size());
    counts[count() + patch] = static_cast<double>(cells.elements.size());
  }
  ranks.reduce(counts.data(), 2 * count(), MPI_SUM);
  cells_before = discs_before = {0};
  for (int patch = 0; patch < count(); ++patch) {
    cells_before.push_back(cells_before.back() + std::llround(counts[patch]));
    discs_before.push_back(discs_before.back() + std::llround(counts[count() + patch]));
  }
}

void Patchwork::post(int from, int to, const Regions &regions, std::vector<Shown> &cells,
                     std::vector<int> &elements) const
{
  const Packed &source = own.at(from);
  if (from == to || source.cells.empty()) return;
  // A disc that closes a seam may lie a little beyond its patch.
  const Bounds extent = patches[from].grown(8.0 * source.cells[0].shape.radius);
  Regions near;
  std::copy_if(regions.begin(), regions.end(), std::back_inserter(near),
               [&](const Bounds &region) { return region.overlaps(extent); });
  if (near.empty()) return;
  source.for_each([&](std::size_t n, const Body &cell, const int *of_discs) {
    if (std::none_of(near.begin(), near.end(), [&](auto &box) { return box.holds(cell.position); }))
      return;
    cells.push_back({to, cells_before[from] + static_cast<CellId>(n) + 1, cell});
    elements.insert(elements.end(), of_discs, of_discs + cell.shape.discs);
  });
}

void Patchwork::show(const std::vector<Regions> &regions)
{
  Communicator::Mail<Shown> cells(ranks.size());
  Communicator::Mail<int> elements(ranks.size());
  for (const auto &listed : own)
    for (int to = 0; to < count(); ++to)
      post(listed.first, to, regions[to], cells[to % ranks.size()], elements[to % ranks.size()]);
  cells = ranks.exchange(std::move(cells));
  elements = ranks.exchange(std::move(elements));
  for (int rank = 0; rank < ranks.size(); ++rank) {
    auto next = elements[rank].begin();
    for (const auto &[to, number, body] : cells[rank]) {
      around[to][number] = {body, {next, next + body.shape.discs}};
      next += body.shape.discs;
    }
  }
}

Patchwork::View Patchwork::take(int patch)
{
  View view;
  const auto add_others = [&](bool later) {
    for (const auto &[number, cell] : around[patch]) {
      if ((number > cells_before[patch]) != later) continue;
      view.packed.add(cell.first, cell.second.data());
      view.numbers.push_back(number);
    }
  };
  add_others(false);
  own.at(patch).for_each([&](std::size_t n, const Body &cell, const int *elements) {
    view.packed.add(cell, elements);
    view.numbers.push_back(cells_before[patch] + static_cast<CellId>(n) + 1);
  });
  add_others(true);
  own.erase(patch);
  around.erase(patch);
  return view;
}

}    // namespace Cardiac
