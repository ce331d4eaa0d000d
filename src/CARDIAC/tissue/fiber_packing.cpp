// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/fiber_packing.h"

#include <unordered_map>
#include <utility>

namespace Cardiac {
namespace {

constexpr double CLOSEST = 1.5;      // between the centres of different cells' discs, in radii
constexpr double ALIGNED = 0.9;      // cosine of the most that a fibre may turn from a cell
constexpr int STEPS_PER_DISC = 8;    // of growth
constexpr int FEWEST_DISCS = 3;

// The centres of the discs so far, in bins of twice the distance that is searched.
class DiscBins {
 public:
  DiscBins(double distance, bool solid) : distance(distance), corners(solid ? 8 : 4) {}

  void add(const Vec3 &point)
  {
    int &last = last_in_bin.try_emplace(key_of(point), -1).first->second;
    discs.push_back({point, std::exchange(last, static_cast<int>(discs.size()))});
  }

  bool any_near(const Vec3 &point) const
  {
    for (int corner = 0; corner < corners; ++corner) {
      const Vec3 way{corner % 2 - 0.5, corner / 2 % 2 - 0.5,
                     corners == 4 ? 0.0 : (corner < 4 ? -0.5 : 0.5)};
      const auto bin = last_in_bin.find(key_of(point + way * (2.0 * distance)));
      for (int n = bin == last_in_bin.end() ? -1 : bin->second; n >= 0; n = discs[n].previous)
        if (const Vec3 apart = discs[n].centre - point; apart.dot(apart) < square(distance))
          return true;
    }
    return false;
  }

 private:
  struct Disc {
    Vec3 centre;
    int previous;    // in its bin
  };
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
  std::vector<Disc> discs;
};

class Packer {
 public:
  Packer(const Body &model, const Medium &medium, const std::vector<Vec3> &taken) :
      model(model), medium(medium), bins(CLOSEST * model.shape.radius, model.shape.solid),
      step(model.shape.spacing / STEPS_PER_DISC), full((model.shape.discs - 1) * STEPS_PER_DISC)
  {
    for (const Vec3 &disc : taken) bins.add(disc);
  }

  // Fills all that is connected to the point.
  void spread_from(const Vec3 &point)
  {
    lay_fiber(point);
    while (flanked < cells.size()) sprout_beside(Body(cells[flanked++]));
  }

  std::vector<Body> cells;

 private:
  std::optional<Medium::Site> free_site(const Vec3 &point) const
  {
    return bins.any_near(point) ? std::nullopt : medium.at(point);
  }

  // How many steps a cell can grow from a point, up to `most`.
  int room(const Vec3 &from, const Vec3 &axis, int most) const
  {
    const auto open = [&](int steps) {
      const auto site = free_site(from + axis * (steps * step));
      return site && abs(site->fiber.dot(axis)) > ALIGNED;
    };
    int steps = 0;
    for (const int stride : {STEPS_PER_DISC / 2, 1})
      while (steps + stride <= most && open(steps + stride)) steps += stride;
    return steps;
  }

  void sprout(const Vec3 &near)
  {
    const auto site = free_site(near);
    if (!site || bins.any_near(site->point)) return;
    const Vec3 &seed = site->point;
    Vec3 axis = site->fiber;
    int ahead = room(seed, axis, full), behind = room(seed, axis * -1.0, full - ahead);
    // A straight cell follows a curved fibre best with the direction at its middle.
    if (const auto middle = medium.at(seed + axis * (0.5 * (ahead - behind) * step)))
      axis = middle->fiber * (middle->fiber.dot(axis) < 0.0 ? -1.0 : 1.0);
    ahead = room(seed, axis, ahead >= behind ? full : ahead);
    behind = room(seed, axis * -1.0, full - ahead);
    if (ahead + behind < std::min(full / 2, (FEWEST_DISCS - 1) * STEPS_PER_DISC)) return;
    add(seed + axis * (0.5 * (ahead - behind) * step), axis, site->up, ahead + behind);
  }

  void add(const Vec3 &position, const Vec3 &axis, const Vec3 &up, int steps)
  {
    Body cell = model;
    cell.position = position;
    cell.point_along(axis);
    if (const Vec3 side = up.cross(axis); side.norm() > 0.1) cell.side = side.unit();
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
    const Vec3 ways[2] = {cell.side, cell.axis.cross(cell.side)};
    for (int way = 0; way < (medium.is_thick() ? 4 : 2); ++way)
      for (int disc = 0; disc < cell.shape.discs; ++disc)
        lay_fiber(cell.disc_position(disc) +
                  ways[way / 2] * ((way % 2 ? 2.0 : -2.0) * cell.shape.radius));
  }

  const Body &model;
  const Medium &medium;
  DiscBins bins;
  const double step;
  const int full;
  std::vector<Vec3> tips;     // that have yet to sprout
  std::size_t flanked = 0;    // how many cells have sprouted sideways
};

}    // namespace

std::vector<Body> pack_along_fibers(const Body &model, const Medium &medium,
                                    const std::vector<Vec3> &taken)
{
  Packer packer(model, medium, taken);
  medium.for_each_seed([&](const Vec3 &point) { packer.spread_from(point); });
  return std::move(packer.cells);
}

}    // namespace Cardiac
