// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/fix_data.h"

#include "util/error.h"

#include <algorithm>
#include <cstdint>

namespace Cardiac {
namespace {

constexpr std::size_t HEADER = 2;

std::size_t length_of(const double *entry)
{
  return HEADER + static_cast<std::size_t>(entry[1]);
}

}    // namespace

FixKey fix_key(const std::string &owner)
{
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const char c : owner) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
  return static_cast<FixKey>(hash >> 12U);
}

double *FixData::find(FixKey key, std::size_t count)
{
  for (std::size_t at = 0; at < data.size(); at += length_of(&data[at]))
    if (data[at] == key && length_of(&data[at]) == HEADER + count) return data.data() + at + HEADER;
  return nullptr;
}

std::pair<const double *, const double *> FixData::range(FixKey key) const
{
  for (std::size_t at = 0; at < data.size(); at += length_of(&data[at]))
    if (data[at] == key)
      return {data.data() + at + HEADER, data.data() + at + length_of(&data[at])};
  return {};
}

std::vector<double> FixData::values(FixKey key) const
{
  const auto [first, last] = range(key);
  return {first, last};
}

template <class Test> void FixData::drop_if(const Test &unwanted)
{
  for (auto entry = data.begin(); entry != data.end();) {
    const auto next = entry + static_cast<std::ptrdiff_t>(length_of(&*entry));
    entry = unwanted(*entry) ? data.erase(entry, next) : next;
  }
}

void FixData::drop(FixKey key)
{
  drop_if([&](FixKey other) { return other == key; });
}

double *FixData::add(FixKey key, const std::vector<double> &values)
{
  drop(key);
  const std::size_t size = data.size() + HEADER + values.size();
  if (size > MOST_WORDS)
    throw Failure("fixes would keep over ", MOST_WORDS, " numbers with one cell");
  data.reserve(size);
  data.insert(data.end(), {key, static_cast<double>(values.size())});
  data.insert(data.end(), values.begin(), values.end());
  return find(key, values.size());
}

void FixData::keep_only(const std::vector<FixKey> &keys)
{
  drop_if([&](FixKey key) { return std::find(keys.begin(), keys.end(), key) == keys.end(); });
}

bool FixData::assign(const double *first, std::size_t count)
{
  std::size_t at = 0;
  while (at + HEADER <= count && first[at + 1] >= 0.0 && first[at + 1] < MOST_WORDS)
    at += length_of(first + at);
  if (at != count || count > MOST_WORDS) return false;
  data.assign(first, first + count);
  return true;
}

}    // namespace Cardiac
