// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Where create_cells puts cells: columns along the fibre, side by side and, if they are
// solid, in layers.

#ifndef LMP_CARDIAC_PACKING_H
#define LMP_CARDIAC_PACKING_H

#include "tissue/clump.h"

#include <cstdint>
#include <functional>

namespace Cardiac {

// The unit vector at an angle from the x axis, and raised towards z; exact at multiples of 90
// degrees.
Vec3 direction(double degrees, double elevation = 0.0);

class Packing {
 public:
  enum Kind { ALIGNED, BRICK, NESTED, RANDOM };

  // Sites are counted from the low corner of `bounds`.
  Packing(Kind kind, std::uint64_t seed, const Clump &shape, const Vec3 &fiber,
          const Bounds &bounds);

  // How many sites for_each_site has to try.
  double candidates() const;

  // Visits the middle of each cell in the bounds, column by column. A site on a low face is left
  // out and one on a high face is kept, so that adjoining bounds do not share sites. `probe` is
  // the site, nudged to the side that it counts for.
  using Visit = std::function<void(const Vec3 &site, const Vec3 &probe)>;
  void for_each_site(const Visit &visit) const;

 private:
  struct Span {
    double first, last;
  };
  Span span(const Vec3 &axis, double pitch) const;
  Span layers() const;
  void for_each_in_layer(std::int64_t layer, const Visit &visit) const;
  double stagger(std::int64_t column, std::int64_t layer = 0) const;

  Kind kind;
  std::uint64_t seed;
  Clump shape;
  Bounds bounds;
  Vec3 along, across, up;
  double column_pitch;
};

}    // namespace Cardiac

#endif
