// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "region_mask.h"

#include "comm.h"
#include "common/arguments.h"
#include "create/png_image.h"

#include <algorithm>

using namespace LAMMPS_NS;

namespace {

constexpr int COLOUR_TOLERANCE = 24;    // of 255, for images that have been through a lossy format
constexpr double BIG = 1e20;

}    // namespace

RegMask::RegMask(LAMMPS *lmp, int narg, char **arg) : Region(lmp, narg, arg)
{
  CardiacArgs args(lmp, fmt::format("Region mask ({})", id), narg, arg, 2);
  const std::string file = args.word("the image");
  extent_xlo = args.number("xlo");
  extent_xhi = args.number("xhi");
  extent_ylo = args.number("ylo");
  extent_yhi = args.number("yhi");
  extent_zlo = -BIG;
  extent_zhi = BIG;
  if (extent_xlo >= extent_xhi || extent_ylo >= extent_yhi) args.fail("the bounds must rise");
  read_choice(args);
  options(args.remaining(), arg + narg - args.remaining());
  bboxflag = interior;

  CardiacImage image;
  args.checking([&] { image = decode_png(args.file_text(file), file); });
  columns = image.columns;
  rows = image.rows;
  for (auto rgb = image.rgb.begin(); rgb != image.rgb.end(); rgb += 3)
    pixels.push_back(chosen({rgb[0], rgb[1], rgb[2]}));
  const auto count = std::count(pixels.begin(), pixels.end(), true);
  if (count == 0)
    args.fail(
        fmt::format("no pixel of {} is {}", file, choice == "color" ? "of that color" : choice));
  if (comm->me == 0)
    utils::logmesg(lmp, "Region {} is {} of {} x {} pixels\n", id, count, columns, rows);
}

void RegMask::read_choice(CardiacArgs &args)
{
  const Cardiac::Words of_any_region{"", "side", "units", "move", "rotate"};
  if (std::find(of_any_region.begin(), of_any_region.end(), args.peek()) != of_any_region.end())
    return;
  choice = args.choice("choice of pixels", {"dark", "light", "color"});
  if (choice != "color") return;
  for (int &channel : wanted)
    channel = static_cast<int>(args.integer("red, green and blue", 0, 255));
}

bool RegMask::chosen(const Colour &pixel) const
{
  if (choice == "color")
    return std::equal(pixel.begin(), pixel.end(), wanted.begin(),
                      [](int a, int b) { return std::abs(a - b) <= COLOUR_TOLERANCE; });
  const double luma = 0.299 * pixel[0] + 0.587 * pixel[1] + 0.114 * pixel[2];
  return (luma < 127.5) == (choice == "dark");
}

int RegMask::inside(double x, double y, double /*z*/)
{
  if (!(x >= extent_xlo && x <= extent_xhi && y >= extent_ylo && y <= extent_yhi)) return 0;
  const int column = static_cast<int>(columns * (x - extent_xlo) / (extent_xhi - extent_xlo));
  const int row = static_cast<int>(rows * (extent_yhi - y) / (extent_yhi - extent_ylo));
  return pixels[std::min(row, rows - 1) * columns + std::min(column, columns - 1)];
}

int RegMask::no_surface() const
{
  error->one(FLERR, "Region mask ({}) cannot be used as a wall", id);
}
