// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Decodes PNG images with libpng, if LAMMPS was built with it.

#ifndef LMP_CARDIAC_PNG_IMAGE_H
#define LMP_CARDIAC_PNG_IMAGE_H

#include "tissue/label_image.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

struct CardiacImage {
  int columns = 0, rows = 0;
  std::vector<unsigned char> rgb;    // from the top left, on a white background
};

// Both throw a Cardiac::Failure that names the file.
CardiacImage decode_png(const std::string &bytes, const std::string &file);
// The samples as they are stored, with no gamma or palette. A clear pixel becomes `background`.
Cardiac::LabelImage decode_png_labels(const std::string &bytes, const std::string &file,
                                      Cardiac::LabelImage::Label background);

}    // namespace LAMMPS_NS

#endif
