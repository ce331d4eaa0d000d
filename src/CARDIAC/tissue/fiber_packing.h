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

namespace Cardiac {

// `model` gives the full shape, and the mass for its area. `allowed` says where the centre of a
// disc may be, and is false outside the bounds. `fiber` gives a unit vector of either sense.
std::vector<Body> pack_along_fibers(const Body &model, const Bounds &bounds,
                                    const std::function<bool(const Vec3 &)> &allowed,
                                    const std::function<Vec3(const Vec3 &)> &fiber);

}    // namespace Cardiac

#endif
