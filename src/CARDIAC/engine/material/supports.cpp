// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/material/supports.h"

#include "material/site.h"

namespace Cardiac {

Supports::Supports(Engine &engine, SupportSettings given) :
    engine(engine), bodies(*engine.find<Bodies>()), settings(std::move(given)),
    slots(engine.backend, "cardiac:supported"), numbers(engine.backend, "cardiac:supports")
{
  engine.map.for_each_cell([&](int slot, Cell &cell) {
    const double *anchor = cell.fix_data.find(settings.anchors, 3);
    if (!anchor || !(cell.groups & settings.group)) return;
    const SiteRecord record = SiteRecord::of(cell);
    const Site site = record.site(cell);
    Vec3 normal = site.wall > 0.0 ? site.frame.n : record.exposed;
    if (!(record.exposed_area > 0.0) || (settings.normal && normal.norm() == 0.0)) return;
    normal = settings.normal ? normal.unit() : Vec3{};
    slots.write().push_back(slot);
    numbers.write().insert(numbers.write().end(), {anchor[0], anchor[1], anchor[2], normal.x,
                                                   normal.y, normal.z, record.exposed_area});
    area_per_mass = max(area_per_mass, record.exposed_area / cell.body.mass);
  });
  numbers.write().shrink_to_fit();
  take_loads();
  area_per_mass = engine.map.ranks.most(area_per_mass);
  if (area_per_mass == 0.0)
    throw Failure("no cell in the group of a fix cardiac/support is at the tissue's surface");
}

void Supports::add_loads(Columns &load, double /*dt*/)
{
  const Reading pose = bodies.pose.in();
  engine.backend.launch(PullOfSupports{slots.in(),
                                       numbers.in(),
                                       pose,
                                       {pose[bodies.space.velocity()], pose.stride},
                                       moved,
                                       settings.stiffness,
                                       settings.damping,
                                       bodies.space.dimension,
                                       load.out()},
                        static_cast<int>(slots.size()));
}

// A dashpot's rate adds to the others' directly, not in squares, so it counts double.
std::vector<StepLimit> Supports::step_limits()
{
  const double gamma = 2.0 * settings.damping * area_per_mass;
  const double rate = gamma + sqrt(square(gamma) + 4.0 * settings.stiffness * area_per_mass);
  if (rate == 0.0) return {};
  return {{"mechanics", 3.6 / rate, 4.0 / rate, true}};
}

}    // namespace Cardiac
