// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// LAMMPS's image flags, and the offsets that they stand for.

#ifndef LMP_CARDIAC_IMAGE_FLAGS_H
#define LMP_CARDIAC_IMAGE_FLAGS_H

#include "lmptype.h"
#include "tissue/vec.h"

namespace LAMMPS_NS {

// The flags of an atom that is this far from its unwrapped position.
inline imageint image_flags(const Cardiac::Vec3 &offset, const Cardiac::Vec3 &period)
{
  imageint flags = 0;
  for (int i = 0; i < 3; ++i) {
    const imageint boxes =
        period[i] > 0.0 ? static_cast<imageint>(std::round(offset[i] / period[i])) : 0;
    flags |= ((boxes + IMGMAX) & IMGMASK) << (i * IMGBITS);
  }
  return flags;
}

inline Cardiac::Vec3 image_offset(imageint image, const Cardiac::Vec3 &period)
{
  return {period.x * static_cast<double>((image & IMGMASK) - IMGMAX),
          period.y * static_cast<double>((image >> IMGBITS & IMGMASK) - IMGMAX),
          period.z * static_cast<double>((image >> IMG2BITS) - IMGMAX)};
}

}    // namespace LAMMPS_NS

#endif
