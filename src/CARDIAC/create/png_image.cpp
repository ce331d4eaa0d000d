// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/png_image.h"

#include "util/error.h"

#if defined(LAMMPS_PNG)
#include <png.h>
#endif

using namespace LAMMPS_NS;
using Cardiac::Failure;

#if defined(LAMMPS_PNG)

CardiacImage LAMMPS_NS::decode_png(const std::string &bytes, const std::string &file)
{
  constexpr double MOST_PIXELS = 1e8;
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  if (bytes.empty()) throw Failure(file, " is empty");
  if (!png_image_begin_read_from_memory(&png, bytes.data(), bytes.size()))
    throw Failure(file, " is no PNG image, or is damaged: ", png.message);
  // These are at fixed places in the header. libpng 1.6.39's simple interface scrambles such an
  // image.
  const bool deep_and_interlaced = bytes[24] == 16 && bytes[28] == 1;
  if (deep_and_interlaced || static_cast<double>(png.width) * png.height > MOST_PIXELS) {
    png_image_free(&png);
    if (deep_and_interlaced)
      throw Failure(file, " has 16 bits and is interlaced; save it without either");
    throw Failure(file, " has more than ", MOST_PIXELS, " pixels");
  }
  png.format = PNG_FORMAT_RGB;
  png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;    // else 16-bit greys would be taken as linear light
  CardiacImage image{static_cast<int>(png.width), static_cast<int>(png.height), {}};
  image.rgb.resize(std::size_t(3) * png.width * png.height);
  const png_color white{255, 255, 255};
  if (!png_image_finish_read(&png, &white, image.rgb.data(), 0, nullptr))
    throw Failure(file, " is damaged: ", png.message);
  return image;
}

#else

CardiacImage LAMMPS_NS::decode_png(const std::string & /*bytes*/, const std::string &file)
{
  throw Failure("reading ", file, " requires a LAMMPS that was built with -DWITH_PNG=on");
}

#endif
