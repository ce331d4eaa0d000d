// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/fiber_packing.h"

#include "tissue/disc_bins.h"

namespace Cardiac {
namespace {

constexpr double CLOSEST = 1.5;      // between the centres of different cells' discs, in radii
constexpr double ALIGNED = 0.9;      // cosine of the most that a fibre may turn from a cell
constexpr int STEPS_PER_DISC = 8;    // of growth
constexpr int FEWEST_DISCS = 3;
constexpr double WIDEST_HOLE = 2.3;    // from a point of a mesh to the nearest disc, in radii

class Packer {
 public:
  Packer(const Body &model, const Medium &medium, const std::vector<Vec3> &taken,
         const Bounds &patch) :
      model(model),
      medium(medium), patch(patch), whole(patch.is_everywhere()),
      bins(CLOSEST * model.shape.radius, model.shape.solid),
      step(model.shape.spacing / STEPS_PER_DISC), full((model.shape.discs - 1) * STEPS_PER_DISC)
  {
    for (const Vec3 &disc : taken)
      if (patch.near(disc, 3.0 * model.shape.radius)) bins.add(disc, -1);
  }

  // Fills all that is connected to the point.
  void spread_from(const Vec3 &point, int element)
  {
    lay_fiber(point, element);
    for (; flanked < packed.cells.size(); ++flanked) sprout_beside(Body(packed.cells[flanked]));
  }

  // Where no longer cell fits, a single disc keeps the tissue whole. It has the full mass, so
  // that it does not shorten the stable step.
  void fill_holes()
  {
    std::optional<DiscBins> wide;
    medium.for_each_probe(patch, 1.5 * model.shape.radius, [&](const Vec3 &point, int element) {
      if (!wide) wide.emplace(WIDEST_HOLE * model.shape.radius, model.shape.solid);
      const auto is_hole = [&] {
        for (std::size_t n = wide->discs.size(); n < bins.discs.size(); ++n)
          wide->add(bins.discs[n].centre, bins.discs[n].element);
        return !meets(*wide, point, element);
      };
      if (!is_hole()) return;
      spread_from(point, element);
      const auto site = medium.reached(element, point);
      if (!site || !in_patch(*site) || !is_hole()) return;
      add(site->point, site->fiber, *site, 0);
      packed.cells.back().mass = model.mass;
    });
  }

  Packed packed;

 private:
  struct Bud {
    Vec3 point;
    int element;
  };

  // The margin lies within a surface, so that one which grazes the patch's face keeps its cells.
  bool in_patch(const Medium::Site &site) const
  {
    const double margin = 0.5 * CLOSEST * model.shape.radius;
    if (whole || patch.near(site.point, -margin)) return true;
    for (int i = 0; i < 3; ++i) {
      const double own =
          medium.is_thick() ? margin : margin * sqrt(max(1.0 - square(site.up[i]), 0.0));
      if (site.point[i] < patch.low[i] + own || site.point[i] >= patch.high[i] - own) return false;
    }
    return true;
  }

  bool meets(DiscBins &others, const Vec3 &point, int element) const
  {
    return others.any_near(point, [&](int n) {
      return medium.joins(element, others.discs[n].element, others.discs[n].centre);
    });
  }

  std::optional<Medium::Site> free_site(const Vec3 &point, int from)
  {
    if (from < 0 && meets(bins, point, -1)) return {};
    const auto site = from < 0 ? medium.at(point) : medium.reached(from, point);
    if (!site || !in_patch(*site) || (from >= 0 && meets(bins, point, site->element))) return {};
    return site;
  }

  // How many steps a cell can grow from a site, up to `most`.
  int room(const Medium::Site &from, const Vec3 &axis, int most)
  {
    int element = from.element;
    const auto open = [&](int steps) {
      const auto site = free_site(from.point + axis * (steps * step), element);
      if (site) element = site->element;
      return site && abs(site->fiber.dot(axis)) > ALIGNED;
    };
    int steps = 0;
    for (const int stride : {STEPS_PER_DISC / 2, 1})
      while (steps + stride <= most && open(steps + stride)) steps += stride;
    return steps;
  }

  void sprout(const Bud &bud)
  {
    const auto site = free_site(bud.point, bud.element);
    if (!site || meets(bins, site->point, site->element)) return;
    const Vec3 &seed = site->point;
    Vec3 axis = site->fiber;
    int ahead = room(*site, axis, full), behind = room(*site, axis * -1.0, full - ahead);

    // A straight cell follows a curved fibre best with the direction at its middle.
    if (const auto middle =
            medium.reached(site->element, seed + axis * (0.5 * (ahead - behind) * step)))
      axis = middle->fiber * (middle->fiber.dot(axis) < 0.0 ? -1.0 : 1.0);
    ahead = room(*site, axis, ahead >= behind ? full : ahead);
    behind = room(*site, axis * -1.0, full - ahead);
    if (ahead + behind < std::min(full / 2, (FEWEST_DISCS - 1) * STEPS_PER_DISC)) return;
    add(seed + axis * (0.5 * (ahead - behind) * step), axis, *site, ahead + behind);
  }

  void add(const Vec3 &position, const Vec3 &axis, const Medium::Site &seed, int steps)
  {
    Body cell = model;
    cell.position = position;
    cell.point_along(axis);
    if (const Vec3 side = seed.up.cross(axis); side.norm() > 0.1) cell.side = side.unit();
    if (steps < full) {
      cell.shape.discs = (steps + STEPS_PER_DISC - 1) / STEPS_PER_DISC + 1;
      cell.shape.spacing = steps * step / std::max(cell.shape.discs - 1, 1);
      cell.mass *= cell.shape.area() / model.shape.area();
    }
    std::vector<int> &elements = packed.elements;
    for (int disc = 0; disc < cell.shape.discs; ++disc) {
      const Vec3 centre = cell.disc_position(disc);
      const auto site = seed.element < 0 ? std::nullopt : medium.reached(seed.element, centre);
      elements.push_back(site.value_or(seed).element);
      bins.add(centre, elements.back());
    }
    const Vec3 tip = axis * (0.5 * cell.shape.length() + cell.shape.radius);
    tips.push_back({position - tip, *(elements.end() - cell.shape.discs)});
    tips.push_back({position + tip, elements.back()});
    packed.cells.push_back(cell);
  }

  void lay_fiber(const Vec3 &seed, int element)
  {
    for (tips = {{seed, element}}; !tips.empty();) {
      const Bud tip = tips.back();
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
                      ways[way / 2] * ((way % 2 ? 2.0 : -2.0) * cell.shape.radius),
                  packed.elements[flanked_discs + disc]);
    flanked_discs += cell.shape.discs;
  }

  const Body &model;
  const Medium &medium;
  const Bounds patch;
  const bool whole;
  DiscBins bins;
  const double step;
  const int full;
  std::vector<Bud> tips;                         // that have yet to sprout
  std::size_t flanked = 0, flanked_discs = 0;    // of the cells that have sprouted sideways
};

}    // namespace

Packed pack_along_fibers(const Body &model, const Medium &medium, const std::vector<Vec3> &taken,
                         const Bounds &patch)
{
  Packer packer(model, medium, taken, patch);
  medium.for_each_seed(patch,
                       [&](const Vec3 &point, int element) { packer.spread_from(point, element); });
  packer.fill_holes();
  return std::move(packer.packed);
}

}    // namespace Cardiac
