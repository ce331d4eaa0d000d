// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "material/site.h"

#include "tissue/origin.h"

namespace Cardiac {
namespace {

// The numbers before the stencil. The last is how many each neighbour has: the difference of IDs,
// and its shift if any has one.
constexpr std::size_t SITE_WORDS = 19;

double shift_word(const Shift &shift)
{
  double word = 0.0;
  for (const auto periods : shift) word = 256.0 * word + static_cast<std::uint8_t>(periods);
  return word;
}

Shift shift_from(double word)
{
  const auto bytes = static_cast<std::uint32_t>(abs(word));
  Shift shift;
  for (unsigned i = 0; i < 3; ++i) shift[2 - i] = static_cast<std::int8_t>(bytes >> 8U * i);
  return shift;
}

}    // namespace

FixKey SiteRecord::key()
{
  static const FixKey key = fix_key("material site");
  return key;
}

FixKey SiteRecord::unloading_key()
{
  static const FixKey key = fix_key("material unloading");
  return key;
}

SiteRecord SiteRecord::of(const Cell &cell)
{
  const std::vector<double> words = cell.fix_data.values(key());
  if (words.size() < SITE_WORDS) return {};
  SiteRecord record{words[0],
                    words[1],
                    words[2],
                    Vec3::of(&words[3]),
                    Vec3::of(&words[6]),
                    Vec3::of(&words[9]),
                    Vec3::of(&words[12]),
                    Vec3::of(&words[15]),
                    {}};
  const std::size_t each = words[SITE_WORDS - 1] == 2.0 ? 2 : 1;
  record.stencil.reserve((words.size() - SITE_WORDS) / each);
  for (std::size_t at = SITE_WORDS; at + each <= words.size(); at += each) {
    const double shift = each == 2 ? words[at + 1] : 0.0;
    if (!(abs(words[at]) < 1e18 && abs(shift) < 1e9)) return {};
    record.stencil.push_back({cell.id + static_cast<CellId>(words[at]), shift_from(shift)});
  }
  return record;
}

void SiteRecord::keep_with(Cell &cell) const
{
  std::vector<double> words{signature, volume, exposed_area};
  for (const Vec3 &v : {side, point, multiplier, exposed, overhang})
    words.insert(words.end(), {v.x, v.y, v.z});
  const bool shifts = std::any_of(stencil.begin(), stencil.end(),
                                  [](auto &other) { return other.shift != Shift{}; });
  words.push_back(shifts ? 2.0 : 1.0);
  for (const Neighbour &other : stencil) {
    words.push_back(static_cast<double>(other.id - cell.id));
    if (shifts) words.push_back(shift_word(other.shift));
  }
  cell.fix_data.add(key(), words);
}

Site SiteRecord::site(const Cell &cell) const
{
  return {cell.rest_position,
          frame_along(cell.rest_axis, side),
          cell.rest_shape,
          Origin::of(cell).thickness(cell.rest_shape),
          volume,
          point,
          multiplier,
          unloading_of(cell)};
}

Vec3 unloading_of(const Cell &cell)
{
  const std::vector<double> words = cell.fix_data.values(SiteRecord::unloading_key());
  return words.size() == 3 ? Vec3::of(words.data()) : Vec3{};
}

}    // namespace Cardiac
