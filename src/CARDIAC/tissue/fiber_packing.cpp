#include "tissue/fiber_packing.h"

#include <utility>

namespace Cardiac {
namespace {

constexpr double CLOSEST = 1.5;      // between the centres of different cells' discs, in radii
constexpr double ALIGNED = 0.9;      // cosine of the most that a fibre may turn from a cell
constexpr int STEPS_PER_DISC = 8;    // of growth
constexpr int FEWEST_DISCS = 3;

// The centres of the discs so far, in square bins of one diameter.
class DiscBins {
 public:
  DiscBins(const Bounds &bounds, double radius) :
      corner(bounds.low - Vec3{4.0, 4.0, 0.0} * radius), width(2.0 * radius),
      columns(Offset((bounds.high.x - corner.x) / width) + 3),
      last(columns * (Offset((bounds.high.y - corner.y) / width) + 3), -1)
  {
  }

  void add(const Vec3 &point)
  {
    discs.push_back({point, std::exchange(last[bin_of(point)], static_cast<int>(discs.size()))});
  }

  // The distance is at most a diameter.
  bool any_within(const Vec3 &point, double distance) const
  {
    const Offset home = bin_of(point);
    for (const Offset row : {home - columns, home, home + columns})
      for (Offset bin = row - 1; bin <= row + 1; ++bin)
        for (int n = last[bin]; n >= 0; n = discs[n].previous)
          if (const Vec3 apart = discs[n].centre - point; apart.dot(apart) < square(distance))
            return true;
    return false;
  }

 private:
  struct Disc {
    Vec3 centre;
    int previous;    // in its bin
  };
  Offset bin_of(const Vec3 &p) const
  {
    return Offset((p.y - corner.y) / width) * columns + Offset((p.x - corner.x) / width);
  }

  Vec3 corner;
  double width;
  Offset columns;
  std::vector<int> last;
  std::vector<Disc> discs;
};

class Packer {
 public:
  Packer(const Body &model, const Bounds &bounds, const std::function<bool(const Vec3 &)> &allowed,
         const std::function<Vec3(const Vec3 &)> &fiber) :
      model(model),
      allowed(allowed), fiber(fiber), bins(bounds, model.shape.radius),
      step(model.shape.spacing / STEPS_PER_DISC), full((model.shape.discs - 1) * STEPS_PER_DISC)
  {
  }

  // Fills all that is connected to the point.
  void spread_from(const Vec3 &point)
  {
    lay_fiber(point);
    while (flanked < cells.size()) sprout_beside(Body(cells[flanked++]));
  }

  std::vector<Body> cells;

 private:
  bool is_free(const Vec3 &point) const
  {
    return allowed(point) && !bins.any_within(point, CLOSEST * model.shape.radius);
  }

  // How many steps a cell can grow from a point, up to `most`.
  int room(const Vec3 &from, const Vec3 &axis, int most) const
  {
    const auto open = [&](int steps) {
      const Vec3 point = from + axis * (steps * step);
      return is_free(point) && abs(fiber(point).dot(axis)) > ALIGNED;
    };
    int steps = 0;
    for (const int stride : {STEPS_PER_DISC / 2, 1})
      while (steps + stride <= most && open(steps + stride)) steps += stride;
    return steps;
  }

  void sprout(const Vec3 &seed)
  {
    if (!is_free(seed)) return;
    Vec3 axis = fiber(seed);
    int ahead = room(seed, axis, full), behind = room(seed, axis * -1.0, full - ahead);
    // A straight cell follows a curved fibre best with the direction at its middle.
    const Vec3 middle = fiber(seed + axis * (0.5 * (ahead - behind) * step));
    axis = middle * (middle.dot(axis) < 0.0 ? -1.0 : 1.0);
    ahead = room(seed, axis, ahead >= behind ? full : ahead);
    behind = room(seed, axis * -1.0, full - ahead);
    if (ahead + behind < std::min(full, (FEWEST_DISCS - 1) * STEPS_PER_DISC)) return;
    add(seed + axis * (0.5 * (ahead - behind) * step), axis, ahead + behind);
  }

  void add(const Vec3 &position, const Vec3 &axis, int steps)
  {
    Body cell = model;
    cell.position = position;
    cell.axis = axis;
    if (steps < full) {
      cell.shape.discs = (steps + STEPS_PER_DISC - 1) / STEPS_PER_DISC + 1;
      cell.shape.spacing = steps * step / (cell.shape.discs - 1);
      cell.mass *= cell.shape.area() / model.shape.area();
    }
    for (int disc = 0; disc < cell.shape.discs; ++disc) bins.add(cell.disc_position(disc));
    for (const double sense : {-1.0, 1.0})
      tips.push_back(position + axis * (sense * (0.5 * cell.shape.length() + cell.shape.radius)));
    cells.push_back(cell);
  }

  void lay_fiber(const Vec3 &seed)
  {
    for (tips = {seed}; !tips.empty();) {
      const Vec3 tip = tips.back();
      tips.pop_back();
      sprout(tip);
    }
  }

  void sprout_beside(const Body &cell)
  {
    const Vec3 across = Vec3{0.0, 0.0, 2.0 * cell.shape.radius}.cross(cell.axis);
    for (const double side : {-1.0, 1.0})
      for (int disc = 0; disc < cell.shape.discs; ++disc)
        lay_fiber(cell.disc_position(disc) + across * side);
  }

  const Body &model;
  const std::function<bool(const Vec3 &)> &allowed;
  const std::function<Vec3(const Vec3 &)> &fiber;
  DiscBins bins;
  const double step;
  const int full;
  std::vector<Vec3> tips;     // that have yet to sprout
  std::size_t flanked = 0;    // how many cells have sprouted sideways
};

}    // namespace

std::vector<Body> pack_along_fibers(const Body &model, const Bounds &bounds,
                                    const std::function<bool(const Vec3 &)> &allowed,
                                    const std::function<Vec3(const Vec3 &)> &fiber)
{
  Packer packer(model, bounds, allowed, fiber);
  const double radius = model.shape.radius;
  const Vec3 size = (bounds.high - bounds.low) * (0.5 / radius);
  for (int row = 0; row < size.y; ++row)
    for (int column = 0; column < size.x; ++column)
      packer.spread_from(
          {bounds.low.x + (2 * column + 1) * radius, bounds.low.y + (2 * row + 1) * radius, 0.0});
  return std::move(packer.cells);
}

}    // namespace Cardiac
