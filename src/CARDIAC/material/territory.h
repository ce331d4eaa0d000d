// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The tissue that a cell stands for: the points that are nearer to one of its discs than to any
// other, inside the shape that it was made to fill. Where it knows of no such shape and has no
// neighbour, its territory ends with its discs.

#ifndef LMP_CARDIAC_TERRITORY_H
#define LMP_CARDIAC_TERRITORY_H

#include "material/polytope.h"
#include "material/site.h"

namespace Cardiac {

// In the cell's frame, and from its middle.
struct Territory {
  double volume = 0.0, exposed_area = 0.0;
  Vec3 centroid;
  // Over its part of the tissue's surface, the sums of outward area vectors a, and of a p'.
  Vec3 exposed;
  Matrix exposed_moment;
  std::vector<double> shared_area;    // with each of the cells nearby
};

class Surveyor {
 public:
  Territory measure(const Site &site, const std::vector<HalfSpace> &faces,
                    const std::vector<Nearby> &nearby);

 private:
  struct Rival {
    Vec3 centre;
    int cell;
    double distance = 0.0;    // squared
  };

  void list_rivals(const Site &site, const std::vector<Nearby> &nearby);
  void cut_out(const Site &site, const std::vector<HalfSpace> &faces, int disc);
  void add_to(Territory &territory, const Vec3 &centre, bool flat) const;

  std::vector<Rival> rivals, close;
  Polytope solid;
};

}    // namespace Cardiac

#endif
