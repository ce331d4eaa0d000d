// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/lattice_blocks.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace Platelet {
namespace {

// Origins and spacings are written with six digits, which shifts a far block by part of a cell.
constexpr double MISALIGNMENT = 0.1, FURTHEST_NODE = 1e8;
constexpr int WIDEST_PADDING = 3;

using Node = std::array<vtkIdType, 2>;

// A rectangle of the lattice's nodes, with both ends. A cell has the number of its lowest node.
struct Nodes {
  Node low, high;

  bool empty() const { return low[0] > high[0] || low[1] > high[1]; }
  Nodes shrunk(int by) const { return {{low[0] + by, low[1] + by}, {high[0] - by, high[1] - by}}; }
  Nodes cells() const { return {low, {high[0] - 1, high[1] - 1}}; }
  Nodes within(const Nodes &other) const
  {
    return {{std::max(low[0], other.low[0]), std::max(low[1], other.low[1])},
            {std::min(high[0], other.high[0]), std::min(high[1], other.high[1])}};
  }
  vtkIdType index(const Node &node) const
  {
    return node[0] - low[0] + (node[1] - low[1]) * (high[0] - low[0] + 1);
  }
  template <class Visit> void each(const Visit &visit) const
  {
    if (empty()) return;
    for (vtkIdType y = low[1]; y <= high[1]; ++y)
      for (vtkIdType x = low[0]; x <= high[0]; ++x) visit(Node{x, y});
  }
};

vtkImageData *image_of(const Piece &block)
{
  return vtkImageData::SafeDownCast(block.set);
}

// Nothing if the block is not on the lattice of the first.
std::optional<Nodes> nodes_of(const Piece &block, vtkImageData &first)
{
  vtkImageData *image = image_of(block);
  if (!image || block.spare.empty() || !image->GetDirectionMatrix()->IsIdentity()) return {};
  Nodes nodes{};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const double spacing = first.GetSpacing()[axis];
    const double shift = (image->GetOrigin()[axis] - first.GetOrigin()[axis]) / spacing;
    if (image->GetSpacing()[axis] != spacing || !(std::abs(shift) < FURTHEST_NODE) ||
        std::abs(shift - std::round(shift)) > MISALIGNMENT)
      return {};
    nodes.low[axis] = std::lround(shift) + image->GetExtent()[2 * axis];
    nodes.high[axis] = std::lround(shift) + image->GetExtent()[2 * axis + 1];
  }
  if (nodes.cells().empty()) return {};
  return nodes;
}

void align(vtkImageData &image, const Nodes &nodes, vtkImageData &first)
{
  const auto origin = [&](std::size_t axis) {
    const auto shift = static_cast<double>(nodes.low[axis] - image.GetExtent()[2 * axis]);
    return first.GetOrigin()[axis] + shift * first.GetSpacing()[axis];
  };
  image.SetOrigin(origin(0), origin(1), image.GetOrigin()[2]);
}

// OpenLB numbers a block's own nodes from 0, and pads it with the same width on every side.
int padding_of(const std::vector<Piece> &blocks)
{
  const int low = image_of(blocks[0])->GetExtent()[0];
  const auto alike = [&](const Piece &block) {
    const int *extent = image_of(block)->GetExtent();
    return extent[0] == low && extent[2] == low;
  };
  return low < 0 && low >= -WIDEST_PADDING && std::all_of(blocks.begin(), blocks.end(), alike)
             ? -low
             : 0;
}

// Padding that is no other block's own lies outside the fluid, and holds no velocity. Other
// padding may be out of date, so it only serves the cells of a seam.
void mark_padding(Piece &block, const Nodes &own, const std::vector<Nodes> &all, int padding)
{
  std::vector<bool> owned(own.index(own.high) + 1);
  for (const Nodes &other : all)
    other.shrunk(padding).within(own).each([&](const Node &at) { owned[own.index(at)] = true; });
  own.cells().each([&](const Node &cell) {
    const Nodes corners{cell, {cell[0] + 1, cell[1] + 1}};
    if (corners.within(own.shrunk(padding)).empty()) block.spare[own.cells().index(cell)] = true;
    corners.each([&](const Node &corner) {
      if (!owned[own.index(corner)]) block.spare[own.cells().index(cell)] = true;
    });
  });
}

void mark_overlap(Piece &block, const Nodes &cells, const Piece &earlier, const Nodes &its_cells)
{
  cells.within(its_cells).each([&](const Node &cell) {
    const vtkIdType id = its_cells.index(cell);
    if (!earlier.spare[id] &&
        !Cardiac::is_marked(*earlier.set, id, vtkDataSetAttributes::HIDDENCELL))
      block.spare[cells.index(cell)] = true;
  });
}

}    // namespace

void join_lattice_blocks(std::vector<Piece> &blocks)
{
  vtkImageData *first = image_of(blocks[0]);
  std::vector<Nodes> nodes;
  for (const Piece &block : blocks) {
    const auto found = first ? nodes_of(block, *first) : std::nullopt;
    if (!found) return;
    nodes.push_back(*found);
  }
  const int padding = padding_of(blocks);
  for (std::size_t n = 0; n < blocks.size(); ++n) {
    align(*image_of(blocks[n]), nodes[n], *first);
    mark_padding(blocks[n], nodes[n], nodes, padding);
    for (std::size_t earlier = 0; earlier < n; ++earlier)
      mark_overlap(blocks[n], nodes[n].cells(), blocks[earlier], nodes[earlier].cells());
  }
}

}    // namespace Platelet
