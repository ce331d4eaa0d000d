// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/array.h"

#include <new>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace Cardiac {

void *allocate_aligned(std::size_t bytes)
{
  constexpr std::size_t LINE = 64, HUGE_PAGE = 2U << 20U;
  const std::size_t alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : LINE;
  void *memory = std::aligned_alloc(alignment, (bytes / alignment + 1) * alignment);
  if (!memory) throw std::bad_alloc();
#if defined(MADV_HUGEPAGE)
  if (alignment == HUGE_PAGE) madvise(memory, bytes, MADV_HUGEPAGE);    // only advice
#endif
  return memory;
}

}    // namespace Cardiac
