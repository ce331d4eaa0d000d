// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/png_image.h"

#include "util/error.h"

#include <algorithm>

#if defined(LAMMPS_PNG)
#include <png.h>
#endif

using namespace LAMMPS_NS;
using Cardiac::Failure;

#if defined(LAMMPS_PNG)

namespace {

// Reads the header. libpng keeps the address of `png`.
void begin_png(png_image &png, const std::string &bytes, const std::string &file)
{
  constexpr double MOST_PIXELS = 1e8;
  png.version = PNG_IMAGE_VERSION;
  if (bytes.empty()) throw Failure(file, " is empty");
  if (!png_image_begin_read_from_memory(&png, bytes.data(), bytes.size()))
    throw Failure(file, " is no PNG image, or is damaged: ", png.message);
  if (static_cast<double>(png.width) * png.height <= MOST_PIXELS) return;
  png_image_free(&png);
  throw Failure(file, " has more than ", MOST_PIXELS, " pixels");
}

}    // namespace

CardiacImage LAMMPS_NS::decode_png(const std::string &bytes, const std::string &file)
{
  png_image png{};
  begin_png(png, bytes, file);
  // These are at fixed places in the header. libpng 1.6.39's simple interface scrambles such an
  // image.
  if (bytes[24] == 16 && bytes[28] == 1) {
    png_image_free(&png);
    throw Failure(file, " has 16 bits and is interlaced; save it without either");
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

namespace {

// libpng's full interface, as the simple one converts what it reads.
class RawPng {
 public:
  explicit RawPng(std::string_view bytes) :
      png(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                 [](png_structp, png_const_charp) {})),
      info(png_create_info_struct(png)), rest(bytes)
  {
    png_set_read_fn(png, this, on_read);
  }
  RawPng(const RawPng &) = delete;
  RawPng &operator=(const RawPng &) = delete;
  ~RawPng() { png_destroy_read_struct(&png, &info, nullptr); }

  // Returns whether it could. Errors jump back to here.
  bool read()
  {
    if (setjmp(png_jmpbuf(png))) return false;    // NOLINT(cert-err52-cpp): libpng is C
    png_read_png(png, info, PNG_TRANSFORM_PACKING, nullptr);
    return true;
  }

  png_structp png;
  png_infop info;
  std::string error;

 private:
  static void on_error(png_structp png, png_const_charp text)
  {
    static_cast<RawPng *>(png_get_error_ptr(png))->error = text;
    png_longjmp(png, 1);
  }
  static void on_read(png_structp png, png_bytep to, std::size_t count)
  {
    std::string_view &rest = static_cast<RawPng *>(png_get_io_ptr(png))->rest;
    if (count > rest.size()) png_error(png, "it is cut short");
    std::copy_n(rest.begin(), count, to);
    rest.remove_prefix(count);
  }

  std::string_view rest;
};

}    // namespace

Cardiac::LabelImage LAMMPS_NS::decode_png_labels(const std::string &bytes, const std::string &file,
                                                 Cardiac::LabelImage::Label background)
{
  png_image header{};
  begin_png(header, bytes, file);
  png_image_free(&header);
  RawPng raw(bytes);
  if (!raw.read()) throw Failure(file, " is damaged: ", raw.error);
  const int channels = png_get_channels(raw.png, raw.info);
  const int sample = png_get_bit_depth(raw.png, raw.info) / 8;    // bytes
  const int alpha = channels % 2 == 0 ? sample : 0, width = channels * sample - alpha;
  if (width > 3)
    throw Failure(file, " has 16 bits for each colour; save it as greys, or with 8 bits");

  Cardiac::LabelImage image{static_cast<int>(header.width),
                            static_cast<int>(header.height),
                            {},
                            channels < 3,
                            background};
  image.pixels.reserve(std::size_t(header.width) * header.height);
  for (int row = 0; row < image.rows; ++row) {
    png_const_bytep at = png_get_rows(raw.png, raw.info)[row];
    const auto number = [&](int count) {
      Cardiac::LabelImage::Label value = 0;
      for (; count > 0; --count) value = value << 8U | *at++;
      return value;
    };
    for (int column = 0; column < image.columns; ++column) {
      const auto label = number(width);
      image.pixels.push_back(alpha > 0 && number(alpha) == 0 ? background : label);
    }
  }
  return image;
}

#else

Cardiac::LabelImage LAMMPS_NS::decode_png_labels(const std::string &bytes, const std::string &file,
                                                 Cardiac::LabelImage::Label /*background*/)
{
  decode_png(bytes, file);    // throws
  return {};
}

CardiacImage LAMMPS_NS::decode_png(const std::string & /*bytes*/, const std::string &file)
{
  throw Failure("reading ", file, " requires a LAMMPS that was built with -DWITH_PNG=on");
}

#endif
