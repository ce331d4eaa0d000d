// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/mesh_place.h"

#include <algorithm>

namespace Cardiac {
namespace {

constexpr std::ptrdiff_t PLACE_WORDS = 10, NEIGHBOUR_WORDS = 6;

template <class Visit> void for_each_neighbour_row(const Cell &cell, const Visit &visit)
{
  const auto [first, last] = cell.fix_data.range(MeshPlace::key());
  for (std::ptrdiff_t at = PLACE_WORDS; at + NEIGHBOUR_WORDS <= last - first; at += NEIGHBOUR_WORDS)
    visit(first + at);
}

}    // namespace

FixKey MeshPlace::key()
{
  static const FixKey key = fix_key("mesh place");
  return key;
}

FixKey MeshPlace::nearby_key()
{
  static const FixKey key = fix_key("nearby on the mesh");
  return key;
}

std::optional<MeshPlace> MeshPlace::of(const Cell &cell)
{
  const auto [first, last] = cell.fix_data.range(key());
  if (!first) return {};
  if (last - first < PLACE_WORDS || !(first[4] >= 1.0 && first[4] <= 3.0 && first[5] > 0.0) ||
      !std::all_of(first + 1, first + 4, [](double word) { return abs(word) < 2.2e9; }) ||
      !std::all_of(first, last, [](double word) { return abs(word) < 1e18; }))
    throw Failure("what cell ", cell.id, " has saved of its mesh is damaged");
  const auto whole = [](double word) { return static_cast<int>(word); };
  MeshPlace place{static_cast<CellId>(first[0]),
                  whole(first[1]),
                  whole(first[2]),
                  whole(first[3]),
                  whole(first[4]),
                  first[5],
                  Vec3::of(first + 6),
                  first[9],
                  {}};
  for_each_neighbour_row(cell, [&](const double *row) {
    place.neighbours.push_back({static_cast<CellId>(row[0]), Vec3::of(row + 1), row[4],
                                row[5] == 0.0 ? 0 : (row[5] > 0.0 ? 1 : -1)});
  });
  for (const double partner : cell.fix_data.values(nearby_key()))
    place.nearby.push_back(std::llround(partner));
  return place;
}

CellId MeshPlace::filling_of(const Cell &cell)
{
  const auto [first, last] = cell.fix_data.range(key());
  return first == last ? 0 : cell.id - std::llround(*first);
}

bool MeshPlace::is_bridge(const Cell &cell, const Contact &bond)
{
  bool found = false;
  for_each_neighbour_row(cell, [&](const double *row) {
    found = found || (row[0] == static_cast<double>(bond.partner) && row[4] > 0.0);
  });
  return found;
}

std::vector<CellId> MeshPlace::partners_of(const std::vector<Cell> &cells)
{
  std::vector<CellId> own, ids;
  own.reserve(cells.size());
  for (const Cell &cell : cells) own.push_back(cell.id);
  std::sort(own.begin(), own.end());
  for (const Cell &cell : cells) {
    const auto want = [&](double partner) {
      const CellId id = cell.id + std::llround(partner);
      if (id > 0 && !std::binary_search(own.begin(), own.end(), id)) ids.push_back(id);
    };
    for_each_neighbour_row(cell, [&](const double *row) { want(row[0]); });
    const auto [first, last] = cell.fix_data.range(nearby_key());
    std::for_each(first, last, want);
  }
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

void MeshPlace::keep_with(Cell &cell) const
{
  std::vector<double> words{static_cast<double>(number)};
  for (const int value : {tag, element, node, dimension}) words.push_back(value);
  words.insert(words.end(), {unit, anchor.x, anchor.y, anchor.z, crossing});
  for (const auto &[partner, offset, bridge, fold] : neighbours)
    words.insert(words.end(), {static_cast<double>(partner), offset.x, offset.y, offset.z, bridge,
                               static_cast<double>(fold)});
  cell.fix_data.add(key(), words);
  if (!nearby.empty()) cell.fix_data.add(nearby_key(), {nearby.begin(), nearby.end()});
}

// Along each axis, its neighbours reach about as far either way.
bool MeshPlace::is_inner(int axes, bool with_folds) const
{
  const auto counts = [&](const Neighbour &other) {
    return other.bridge == 0.0 && (with_folds || other.fold == 0);
  };
  Bounds reach;
  for (const Neighbour &other : neighbours)
    if (counts(other)) reach.add(other.offset);
  Vec3 pull;
  double count = 0.0;
  for (const Neighbour &other : neighbours) {
    if (!counts(other)) continue;
    Vec3 way;
    for (int i = 0; i < dimension; ++i) way[i] = other.offset[i] / (reach.high[i] - reach.low[i]);
    pull += way.unit();
    count += 1.0;
  }
  for (int i = 0; i < std::min(axes, dimension); ++i)
    if (!(min(reach.high[i], -reach.low[i]) > 0.2 * max(reach.high[i], -reach.low[i]) &&
          reach.high[i] > 1e-3 * (reach.high - reach.low).norm()))
      return false;
  return axes < dimension || pull.norm() < 0.3 * count;
}

}    // namespace Cardiac
