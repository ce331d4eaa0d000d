// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Decodes PNG images with libpng, if LAMMPS was built with it.

#ifndef LMP_CARDIAC_PNG_IMAGE_H
#define LMP_CARDIAC_PNG_IMAGE_H

#include <string>
#include <vector>

namespace LAMMPS_NS {

struct CardiacImage {
  int columns = 0, rows = 0;
  std::vector<unsigned char> rgb;    // from the top left, on a white background
};

// Throws a Cardiac::Failure that names the file.
CardiacImage decode_png(const std::string &bytes, const std::string &file);

}    // namespace LAMMPS_NS

#endif
