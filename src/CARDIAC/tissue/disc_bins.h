// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The centres of discs, in bins of twice the distance that is searched.

#ifndef LMP_CARDIAC_DISC_BINS_H
#define LMP_CARDIAC_DISC_BINS_H

#include "tissue/vec.h"

#include <cstdint>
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

  DiscBins(double distance, bool solid) :
      distance(distance), per_width(0.5 / distance), corners(solid ? 8 : 4)
  {
  }

  void add(const Vec3 &point, int element)
  {
    discs.push_back({point, element, -1});
    int first = static_cast<int>(discs.size()) - 1;
    if (discs.size() > last_in_bin.size()) {
      last_in_bin.assign(4 * last_in_bin.size(), -1);
      first = 0;
    }
    for (int n = first; n < static_cast<int>(discs.size()); ++n)
      discs[n].previous = std::exchange(last_in_bin[key_of(discs[n].centre) & mask()], n);
  }

  // Whether test(its index) holds for a disc within the distance. It stops at the first. The last
  // that it found is tried first, as one point mostly follows another closely.
  template <class Test> bool any_near(const Vec3 &point, const Test &test)
  {
    if (last_found >= 0 && is_near(last_found, point) && test(last_found)) return true;
    return search(point, [&](int n) { return test(n) && (last_found = n, true); });
  }

  template <class Visit> void for_each_near(const Vec3 &point, const Visit &visit) const
  {
    search(point, [&](int n) { return visit(n), false; });
  }

  std::vector<Disc> discs;

 private:
  // Far bins may share a place in the table, which costs only time. These two keep neighbouring
  // bins apart in a table of any size from 64.
  static constexpr std::uint64_t ROW = 0x9e3779b97f4a7c15U, LAYER = 0xc2b2ae3d27d4eb4fU;

  std::uint64_t mask() const { return last_in_bin.size() - 1; }
  std::uint64_t key_of(const Vec3 &point) const
  {
    const auto bin = [&](double along) {
      const double scaled = along * per_width;
      const auto whole = static_cast<std::int64_t>(scaled);
      return static_cast<std::uint64_t>(scaled < static_cast<double>(whole) ? whole - 1 : whole);
    };
    return bin(point.x) + ROW * bin(point.y) + (corners == 8 ? LAYER * bin(point.z) : 0);
  }
  bool is_near(int n, const Vec3 &point) const
  {
    const Vec3 apart = discs[n].centre - point;
    return apart.dot(apart) < square(distance);
  }
  template <class Test> bool search(const Vec3 &point, const Test &test) const
  {
    const std::uint64_t first = key_of(point - Vec3{distance, distance, distance});
    for (std::uint64_t corner = 0; corner < corners; ++corner) {
      const std::uint64_t key = first + corner % 2 + ROW * (corner / 2 % 2) + LAYER * (corner / 4);
      for (int n = last_in_bin[key & mask()]; n >= 0; n = discs[n].previous)
        if (is_near(n, point) && test(n)) return true;
    }
    return false;
  }

  double distance, per_width;
  std::uint64_t corners;
  std::vector<int> last_in_bin = std::vector<int>(64, -1);
  int last_found = -1;
};

}    // namespace Cardiac

#endif
