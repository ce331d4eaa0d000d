// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "util/separate_memory.h"

#include "util/error.h"

#include <algorithm>
#include <string_view>

namespace Cardiac {

void SeparateMemory::bring_back()
{
  if (kept) std::copy(kept->begin(), kept->end(), kept_from);
  kept.reset();
}

void SeparateMemory::sync(bool device, const Bytes &array)
{
  char *const data = static_cast<char *>(array.data);
  bring_back();
  const auto hash = [&](std::size_t size) { return std::hash<std::string_view>()({data, size}); };
  if (ahead == (device ? HOST : DEVICE)) {
    ahead = NEITHER;
    agreed = hash(agreed_size = array.size);
    device_is_stale = false;
  } else if (ahead == NEITHER && device && array.size >= agreed_size) {
    device_is_stale = hash(agreed_size) != agreed;
  }
}

void SeparateMemory::modified(bool device, bool overwrites)
{
  if (!device && ahead == DEVICE)
    throw Failure("the host has changed the array ", name, " without a sync");
  if (device && !overwrites && (ahead == HOST || device_is_stale))
    throw Failure("the device has changed the array ", name, ", but lacks the host's changes");
  if (device && overwrites) kept.reset();
  if (device) bring_back();    // the device has them, so its kernels need no sync
  ahead = device ? DEVICE : HOST;
  device_is_stale = false;
}

void SeparateMemory::keep_on_device(const Bytes &array)
{
  if (kept) return;
  sync(true, array);
  modified(true, false);
  kept_from = static_cast<char *>(array.data);
  kept.emplace(kept_from, kept_from + array.size);
  std::fill_n(kept_from, array.size, static_cast<char>(-1));
}

}    // namespace Cardiac
