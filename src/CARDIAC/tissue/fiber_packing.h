// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Fills a shape with cells that follow a field of fibres.
//
// A cell sprouts one diameter from a disc that is already there, so it touches that one, and grows
// along the fibre until it is full length, or meets another cell, the edge, or an abrupt change of
// direction. Tips sprout before flanks, which lays whole fibres one beside the other. Where fibres
// spread or meet, shorter cells fill the wedges.

#ifndef LMP_CARDIAC_FIBER_PACKING_H
#define LMP_CARDIAC_FIBER_PACKING_H

#include "tissue/cell.h"

#include <functional>
#include <optional>

namespace Cardiac {

// What is to be filled.
class Medium {
 public:
  struct Site {
    Vec3 point;                // the one asked for or, for a surface, the nearest on it
    Vec3 fiber;                // a unit vector of either sense
    Vec3 up{0.0, 0.0, 1.0};    // a surface's normal
    int tag = 0;
    int element = -1;    // of a mesh whose connections count
  };
  using Visit = std::function<void(const Vec3 &, int element)>;

  virtual ~Medium() = default;
  // Nothing where no disc may have its centre.
  virtual std::optional<Site> at(const Vec3 &point) const = 0;
  // Points to start from, at least one in each connected part of a patch.
  virtual void for_each_seed(const Bounds &patch, const Visit &visit) const = 0;
  // Whether cells lie in more than one layer.
  virtual bool is_thick() const = 0;

  // The rest is for a mesh whose connections count. Like at(), but on a way from an element.
  virtual std::optional<Site> reached(int /*element*/, const Vec3 &point) const
  {
    return at(point);
  }
  // Whether such a way leads to a point by another element.
  virtual bool joins(int /*element*/, int /*other*/, const Vec3 & /*point*/) const { return true; }
  // Points all over a patch of it, at most so far apart.
  virtual void for_each_probe(const Bounds & /*patch*/, double /*spacing*/,
                              const Visit & /*visit*/) const
  {
  }
};

struct Packed {
  std::vector<Body> cells;
  std::vector<int> elements;    // of each of their discs

  void add(const Body &cell, const int *of_discs)
  {
    cells.push_back(cell);
    elements.insert(elements.end(), of_discs, of_discs + cell.shape.discs);
  }
  // visit(index, cell, the elements of its discs)
  template <class Visit> void for_each(const Visit &visit) const
  {
    const int *of_discs = elements.data();
    for (std::size_t n = 0; n < cells.size(); of_discs += cells[n++].shape.discs)
      visit(n, cells[n], of_discs);
  }
};

// `model` gives the full shape, and the mass for its area. New cells keep clear of `taken`, which
// are the centres of discs of about their own size, and of those of any other patch.
Packed pack_along_fibers(const Body &model, const Medium &medium, const std::vector<Vec3> &taken,
                         const Bounds &patch = Bounds::everywhere());

}    // namespace Cardiac

#endif
