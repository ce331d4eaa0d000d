// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Hands memory back to the system. Both functions change no value, and do nothing beyond Linux.

#ifndef LMP_CARDIAC_SPARE_MEMORY_H
#define LMP_CARDIAC_SPARE_MEMORY_H

#include <cstddef>

namespace Cardiac {

// What has been freed in small pieces, which large arrays cannot otherwise use.
void release_free_memory();

// The pages of a block from malloc that hold only zeros. They take no memory until they are
// written.
void release_zeros(double *values, std::size_t count);

// Sets values to 0 without writing to such pages.
inline void clear_sparingly(double *values, std::size_t count)
{
  for (std::size_t i = 0; i < count; ++i)
    if (values[i] != 0.0) values[i] = 0.0;
}

}    // namespace Cardiac

#endif
