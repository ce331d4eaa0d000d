// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The centres of discs, in bins of twice the distance that is searched.

#ifndef LMP_CARDIAC_DISC_BINS_H
#define LMP_CARDIAC_DISC_BINS_H

#include "tissue/vec.h"

#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

namespace Cardiac {

class DiscBins {
 public:
  struct Disc {
    Vec3 centre;
    int element;     // of a mesh, or -1
    int previous;    // in its bin
  };

  DiscBins(double distance, bool solid) : distance(distance), corners(solid ? 8 : 4) {}

  void add(const Vec3 &point, int element)
  {
    int &last = last_in_bin.try_emplace(key_of(point), -1).first->second;
    discs.push_back({point, element, std::exchange(last, static_cast<int>(discs.size()))});
  }

  // Whether test(its index) holds for a disc within the distance. It stops at the first.
  template <class Test> bool any_near(const Vec3 &point, const Test &test) const
  {
    for (int corner = 0; corner < corners; ++corner) {
      const Vec3 way{corner % 2 - 0.5, corner / 2 % 2 - 0.5,
                     corners == 4 ? 0.0 : (corner < 4 ? -0.5 : 0.5)};
      const auto bin = last_in_bin.find(key_of(point + way * (2.0 * distance)));
      for (int n = bin == last_in_bin.end() ? -1 : bin->second; n >= 0; n = discs[n].previous)
        if (const Vec3 apart = discs[n].centre - point;
            apart.dot(apart) < square(distance) && test(n))
          return true;
    }
    return false;
  }

  std::vector<Disc> discs;

 private:
  // Far bins may share a key, which costs only time.
  std::uint64_t key_of(const Vec3 &point) const
  {
    std::uint64_t key = 0;
    for (int i = 0; i < 3; ++i)
      key = key * 2097169U + static_cast<std::uint64_t>(
                                 static_cast<std::int64_t>(std::floor(0.5 * point[i] / distance)));
    return key;
  }

  double distance;
  int corners;
  std::unordered_map<std::uint64_t, int> last_in_bin;
};

}    // namespace Cardiac

#endif
