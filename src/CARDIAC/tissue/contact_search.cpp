// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/contact_search.h"

#include <algorithm>

namespace Cardiac {
namespace {

constexpr double ROUNDING = 1e-9;    // of a radius: discs that touch are bonded at a gap of 0

Vec3 disc_position(const Candidate &cell, int disc)
{
  return cell.position + cell.axis * (cell.shape.place(disc) * cell.shape.spacing);
}

// Whether b reaches the cylinder around a's axis that holds all it could touch.
bool may_touch(const Candidate &a, const Candidate &b, double gap)
{
  const auto half = [](const Clump &shape) { return shape.place(shape.discs - 1) * shape.spacing; };
  const double farthest = 1.001 * (a.shape.radius + b.shape.radius) + gap;
  const Vec3 offset = b.position - a.position;
  if (abs(offset.dot(a.axis)) > half(a.shape) + half(b.shape) + farthest) return false;
  const Vec3 across = offset.cross(a.axis);
  return across.dot(across) <= square(farthest + half(b.shape) * b.axis.cross(a.axis).norm());
}

bool at_tip(const Candidate &cell, int disc, const Vec3 &outward)
{
  const double along = outward.dot(cell.axis);
  return (disc == cell.shape.discs - 1 && along > END_ON) || (disc == 0 && along < -END_ON);
}

Shift shift_between(const Candidate &a, const Candidate &b)
{
  Shift shift{};
  for (int i = 0; i < 3; ++i) {
    const int periods = b.periods[i] - a.periods[i];
    if (std::abs(periods) > INT8_MAX)
      throw Failure("cells ", a.id, " and ", b.id, " are over ", INT8_MAX, " box images apart");
    shift[i] = static_cast<std::int8_t>(periods);
  }
  return shift;
}

}    // namespace

ContactSearch::ContactSearch(std::vector<Candidate> unsorted, double gap, double reach) :
    candidates(std::move(unsorted)), gap(gap), reach(reach)
{
  bins.reserve(candidates.size());
  for (const auto &candidate : candidates)
    bins.emplace_back(bin_of(candidate.position), static_cast<int>(bins.size()));
  std::stable_sort(bins.begin(), bins.end(), [](auto &a, auto &b) { return a.first < b.first; });
}

// The first place in `bins` that is not below a bin. It gallops from where it last was, as cells
// come in rows.
std::size_t ContactSearch::first_from(const Bin &bin, std::size_t &last) const
{
  std::size_t low = last, high = last;
  for (std::size_t step = 8; low > 0 && !(bins[low - 1].first < bin); step *= 2)
    low -= std::min(step, low);
  for (std::size_t step = 8; high < bins.size() && bins[high].first < bin; step *= 2)
    high = std::min(high + step, bins.size());
  const auto below = [&](const auto &entry) { return entry.first < bin; };
  return last = std::partition_point(bins.data() + low, bins.data() + high, below) - bins.data();
}

ContactSearch::Bin ContactSearch::bin_of(const Vec3 &point) const
{
  return {static_cast<std::int64_t>(std::floor(point.x / reach)),
          static_cast<std::int64_t>(std::floor(point.y / reach)),
          static_cast<std::int64_t>(std::floor(point.z / reach))};
}

std::vector<Contact>
ContactSearch::contacts_of(const Candidate &cell,
                           const std::function<bool(const Candidate &)> &may_join) const
{
  std::vector<Contact> contacts;
  contacts.reserve(16);
  const Bin home = bin_of(cell.position);
  for (int around = 0; around < 9; ++around) {
    const Bin low{home[0] + around / 3 - 1, home[1] + around % 3 - 1, home[2] - 1};
    const Bin high{low[0], low[1], home[2] + 1};
    for (std::size_t n = first_from(low, last_places[around]);
         n < bins.size() && bins[n].first <= high; ++n) {
      const Candidate &other = candidates[bins[n].second];
      if (other.id >= cell.id && may_touch(cell, other, gap) &&
          std::tie(other.id, other.periods) > std::tie(cell.id, cell.periods) && may_join(other))
        add_contacts(cell, other, contacts);
    }
  }
  std::sort(contacts.begin(), contacts.end(), [](auto &a, auto &b) { return a.key() < b.key(); });
  return contacts;
}

void ContactSearch::add_contacts(const Candidate &a, const Candidate &b,
                                 std::vector<Contact> &contacts) const
{
  const double radii = a.shape.radius + b.shape.radius, farthest = radii * (1.0 + ROUNDING) + gap;
  const double per_spacing = b.shape.discs > 1 ? 1.0 / b.shape.spacing : 0.0;
  const double window = min(1.001 * farthest * per_spacing + 1e-3, 1e6);
  for (int i = 0; i < a.shape.discs; ++i) {
    const Vec3 from = disc_position(a, i);
    // Only the discs beside it can be so near.
    const double beside = (from - b.position).dot(b.axis) * per_spacing - b.shape.place(0);
    const double last = min(beside + window, b.shape.discs - 1.0);
    for (int j = static_cast<int>(max(beside - window + 1.0, 0.0)); j <= last; ++j)
      if ((disc_position(b, j) - from).norm() <= farthest)
        contacts.push_back(contact_between(a, i, b, j));
  }
}

Contact nearest_contact(const Candidate &a, const Candidate &b)
{
  std::tuple nearest{HUGE_VAL, 0, 0};
  for (int i = 0; i < a.shape.discs; ++i)
    for (int j = 0; j < b.shape.discs; ++j)
      nearest = std::min(nearest, {(disc_position(b, j) - disc_position(a, i)).norm(), i, j});
  return contact_between(a, std::get<1>(nearest), b, std::get<2>(nearest));
}

Contact contact_between(const Candidate &a, int i, const Candidate &b, int j)
{
  const Vec3 between = disc_position(b, j) - disc_position(a, i);
  const double distance = between.norm(), radii = a.shape.radius + b.shape.radius;
  const bool coincide = distance < ROUNDING * radii;
  if (coincide && (a.filling == 0 || b.filling == 0))
    throw Failure("cells ", a.id, " and ", b.id, " have discs in the same place");
  const Vec3 normal = coincide ? a.side : between.unit();
  Contact contact{b.id - a.id,
                  shift_between(a, b),
                  static_cast<std::uint8_t>(i),
                  static_cast<std::uint8_t>(j),
                  at_tip(a, i, normal) || at_tip(b, j, normal * -1.0),
                  false,
                  distance - radii};
  contact.rest_along(normal, {a.axis, a.side}, {b.axis, b.side});
  return contact;
}

}    // namespace Cardiac
