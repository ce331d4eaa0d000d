// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A cell at rest, as a material sees it.

#ifndef LMP_CARDIAC_SITE_H
#define LMP_CARDIAC_SITE_H

#include "material/tensor.h"
#include "tissue/cell.h"

namespace Cardiac {

struct Site {
  Vec3 position;
  Matrix frame;
  Clump shape;
  double wall = 0.0;      // the thickness that it stands for; 0 in a volume
  double volume = 0.0;    // of its territory
  Vec3 point;             // where its gradient is taken, in its frame and from its middle
  Vec3 multiplier;        // of the correction that balances a uniform stress
  Vec3 unloading;         // from its place at rest to the one in which it bears no stress

  // The number of directions in which it has neighbours.
  int rank() const { return wall > 0.0 ? 2 : 3; }
  Vec3 to_frame(const Vec3 &lab) const { return frame.transposed() * lab; }
  Vec3 disc(int n) const { return frame.f * (shape.place(n) * shape.spacing); }
};

// Another cell, or a periodic image of it.
struct Nearby {
  const Site *site;
  Vec3 offset;
};

// What a cell keeps of a material's layout, so that no later engine has to work it out again.
struct SiteRecord {
  struct Neighbour {
    CellId id;
    Shift shift;

    // The other end of the same link, whose near end is this cell.
    Neighbour back_to(CellId cell) const
    {
      Neighbour back{cell, shift};
      for (auto &periods : back.shift) periods = static_cast<std::int8_t>(-periods);
      return back;
    }
    bool operator<(const Neighbour &o) const
    {
      return std::tie(id, shift) < std::tie(o.id, o.shift);
    }
    bool operator==(const Neighbour &o) const { return id == o.id && shift == o.shift; }
  };

  double signature = -1.0;    // of the whole tissue, when it was laid out
  double volume = 0.0, exposed_area = 0.0;
  Vec3 side, point, multiplier, exposed;    // the last is the sum of outward area vectors
  Vec3 overhang;    // along each axis, the volume between its middle and that surface
  std::vector<Neighbour> stencil;

  static FixKey key();
  static FixKey unloading_key();
  // The default if the cell has none.
  static SiteRecord of(const Cell &cell);
  void keep_with(Cell &cell) const;

  Site site(const Cell &cell) const;
};

Vec3 unloading_of(const Cell &cell);

}    // namespace Cardiac

#endif
