// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "util/spare_memory.h"

#include <cstdint>
#include <cstring>
#include <vector>

#if defined(__linux__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace Cardiac {

void release_free_memory()
{
#if defined(__GLIBC__)
  malloc_trim(0);
#endif
}

void release_zeros([[maybe_unused]] double *values, [[maybe_unused]] std::size_t count)
{
#if defined(__linux__)
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const std::vector<char> zeros(page);
  char *const bytes = reinterpret_cast<char *>(values);
  const std::size_t size = count * sizeof(double);
  for (std::size_t first = -reinterpret_cast<std::uintptr_t>(values) % page, end = first;
       first + page <= size; first = end += page) {
    while (end + page <= size && std::memcmp(bytes + end, zeros.data(), page) == 0) end += page;
    if (end > first) madvise(bytes + first, end - first, MADV_DONTNEED);
  }
#endif
}

}    // namespace Cardiac
