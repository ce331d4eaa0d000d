// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/junction_data.h"

#include <algorithm>

namespace Cardiac {
namespace {

constexpr std::ptrdiff_t JUNCTION_ROW = 6;

// Where its row starts; -1 if it has none.
std::ptrdiff_t junction_row(const double *first, const double *last, const Contact &bond)
{
  const std::array<double, 2> name = bond.name();
  for (const double *row = first; last - row >= JUNCTION_ROW; row += JUNCTION_ROW)
    if (row[0] == name[0] && row[1] == name[1]) return row - first;
  return -1;
}

}    // namespace

bool JunctionData::possible() const
{
  return (conductance >= 0.0 || !has_own_conductance()) && factor >= 0.0 && size >= 0.0 &&
         gate >= 0.0 && std::isfinite(nominal(1.0) + gate);
}

FixKey JunctionData::key()
{
  static const FixKey key = fix_key("junctions");
  return key;
}

std::optional<JunctionData> JunctionData::kept(const Cell &cell, const Contact &bond)
{
  const auto [first, last] = cell.fix_data.range(key());
  const std::ptrdiff_t at = junction_row(first, last, bond);
  if (at < 0) return {};
  return JunctionData{first[at + 2], first[at + 3], first[at + 4], first[at + 5]};
}

void JunctionData::keep_with(Cell &cell, const Contact &bond) const
{
  const auto [partner, image] = bond.name();
  const std::array<double, JUNCTION_ROW> row{partner, image, conductance, factor, size, gate};
  const auto [first, last] = cell.fix_data.range(key());
  if (const std::ptrdiff_t at = junction_row(first, last, bond); at >= 0) {
    std::copy(row.begin(), row.end(), cell.fix_data.find(key(), last - first) + at);
    return;
  }
  std::vector<double> rows(row.begin(), row.end());
  rows.insert(rows.end(), first, last);
  cell.fix_data.add(key(), rows);
}

void JunctionData::drop_unbonded(Cell &cell)
{
  const std::vector<double> rows = cell.fix_data.values(key());
  if (rows.empty()) return;
  std::vector<double> left;
  for (const Contact &bond : cell.contacts) {
    const std::ptrdiff_t at = junction_row(rows.data(), rows.data() + rows.size(), bond);
    if (at >= 0 && junction_row(left.data(), left.data() + left.size(), bond) < 0)
      left.insert(left.end(), rows.begin() + at, rows.begin() + at + JUNCTION_ROW);
  }
  cell.fix_data.add(key(), left);
}

}    // namespace Cardiac
