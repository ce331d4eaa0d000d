// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/mechanics/bodies.h"

#include "engine/column_kernels.h"

namespace Cardiac {
namespace {

using C = BodyConstants;

// The velocity of a freedom, among x, y, z, rx, ry and rz.
template <class Vector> auto &of_six(Vector &linear, Vector &angular, int i)
{
  return i < 3 ? linear[i] : angular[i - 3];
}

std::string unreachable_length(const Cell &cell, double stretch)
{
  const Clump &rest = cell.rest_shape;
  return message("cell ", cell.id, " cannot keep its ", rest.solid ? "volume" : "area", " at ",
                 stretch, " of its rest length (its ", rest.discs, " discs allow ",
                 rest.shortest() / rest.length(), " to ", rest.longest() / rest.length(), ")");
}

}    // namespace

Bodies::Bodies(Engine &engine) :
    space{engine.plan.dimension},
    pose(engine.backend, "cardiac:pose", space.pose_columns(), engine.map.slots()),
    load(engine.backend, "cardiac:load",
         engine.plan.full_contacts() ? space.full_loads() : space.freedoms(), engine.map.slots()),
    engine(engine), electrics(engine.find<Electrics>()),
    velocity(engine.backend, "cardiac:velocity", space.freedoms(), engine.map.slots()),
    anchor(engine.backend, "cardiac:anchor", 2 * space.dimension, engine.map.own_slots()),
    shared(engine.backend, "cardiac:body_constants"),
    constant_block(engine.backend, "cardiac:body_blocks"),
    misshapen(engine.backend, "cardiac:misshapen", 1), stray(engine.backend, "cardiac:stray", 1)
{
  const CellMap &map = engine.map;
  map.ranks.together([&] {
    map.for_each_cell([&](int slot, Cell &cell) {
      if (resizes(cell)) take_length(slot, cell, engine.start.step);
      lay_out(slot, cell);
    });
  });
  Fits fits;
  std::vector<double> block(Offset(engine.plan.material ? C::RIGID_ROWS : C::ROWS) * BLOCK);
  for (int first = 0; first < map.own_slots(); first += BLOCK) {
    std::fill(block.begin(), block.end(), 0.0);
    for (int lane = 0; lane < BLOCK; ++lane)
      if (const Cell *cell = map.cell(first + lane)) describe(*cell, fits, &block[lane]);
    constant_block.write().push_back(shared.add(block));
  }
  engine.halo.forward(pose, space.dimension);
  for (const auto &hold : engine.plan.holds) find_guided(hold);
}

void Bodies::find_guided(const Plan::Hold &hold)
{
  for (int i = 0; i < space.freedoms(); ++i) {
    if (!hold.follows[space.among_six(i)]) continue;
    guided.push_back({{engine.backend, "cardiac:guided"}, i, &(*hold.rates)[space.among_six(i)]});
    engine.map.for_each_cell([&](int slot, const Cell &cell) {
      if ((cell.groups & hold.group) && follows(cell, i))
        guided.back().slots.write().push_back(slot);
    });
  }
}

bool Bodies::follows(const Cell &cell, int freedom) const
{
  if (engine.plan.material && freedom >= space.dimension) return false;
  return engine.plan.motion_of(cell) &&
         std::any_of(engine.plan.holds.begin(), engine.plan.holds.end(), [&](const auto &hold) {
           return (cell.groups & hold.group) && hold.follows[space.among_six(freedom)];
         });
}

bool Bodies::resizes(const Cell &cell) const
{
  const Membrane *membrane = engine.plan.membrane_of(cell);
  return membrane && membrane->model.contracts && cell.rest_shape.discs > 1 &&
         engine.plan.motion_of(cell) && !engine.plan.material;
}

bool Bodies::is_free(const Cell &cell, int freedom) const
{
  if (engine.plan.material && freedom >= space.dimension) return false;
  return engine.plan.is_free(cell, space.among_six(freedom));
}

// A continued run finds its cells at the right length already, and leaves them exactly so.
void Bodies::take_length(int slot, Cell &cell, std::int64_t step)
{
  const Reading model = electrics->length.read();
  const double stretch = model[Electrics::STRETCH][slot] +
                         engine.plan.since_cell_step(step) * model[Electrics::STRETCH_RATE][slot];
  const Clump &rest = cell.rest_shape;
  const double length = stretch * rest.length();
  if (abs(length - cell.body.shape.length()) < 1e-12 * length) return;
  if (!(length > rest.shortest() && length <= rest.longest()))
    throw Failure(unreachable_length(cell, stretch));
  if (!cell.contacts.empty() && abs(length - cell.body.shape.length()) > 0.01 * length) ++jolted;
  cell.body.shape = rest.resized(length);
  cell.body.radius_rate = cell.body.spacing_rate = 0.0;
}

void Bodies::lay_out(int slot, const Cell &cell)
{
  const Body &body = cell.body;
  const Writing to = pose.write();
  const Vec3 tip = body.disc_position(body.shape.discs - 1) - body.position;
  for (int i = 0; i < space.dimension; ++i) {
    to[i][slot] = anchor.write()[i][slot] = body.position[i];
    anchor.write()[space.dimension + i][slot] = tip[i];
    to[space.axis() + i][slot] = body.axis[i];
    if (space.dimension == 3) to[space.side() + i][slot] = body.side[i];
  }
  to[space.radius()][slot] = body.shape.radius;
  to[space.spacing()][slot] = body.shape.spacing;
  to[space.radius_rate()][slot] = resizes(cell) ? body.radius_rate : 0.0;
  to[space.spacing_rate()][slot] = resizes(cell) ? body.spacing_rate : 0.0;
  for (int i = 0; i < space.freedoms(); ++i) {
    if (!is_free(cell, i) && !follows(cell, i)) continue;
    velocity.write()[i][slot] = of_six(body.velocity, body.spin, space.among_six(i));
    to[space.velocity() + i][slot] =
        of_six(body.drift_velocity, body.drift_spin, space.among_six(i));
  }
}

void Bodies::describe_inertia(const Cell &cell, double *rows)
{
  const auto set = [&](int row, double value) { rows[Offset(row) * BLOCK] = value; };
  const double half_step = 0.5 * engine.plan.dt, mass = cell.body.mass;
  const double across = mass * gyrations.of(cell.rest_shape)[0];
  const Plan::Motion *motion = engine.plan.motion_of(cell);
  bool led = false;
  for (int i = 0; i < space.freedoms(); ++i) {
    if (is_free(cell, i))
      set(C::HALF_STEP_PER_MASS + i,
          half_step / ((i < space.dimension ? mass : across) * motion->inertia_of(i)));
    led = led || follows(cell, i);
  }
  if (space.dimension == 3) {
    const double axial = mass * gyrations.of(cell.rest_shape)[1];
    set(C::AXIAL_EASE, half_step > 0.0 ? (across / axial - 1.0) * across / half_step : 0.0);
    set(C::GYROSCOPIC, across - axial);
  }
  // It would slow a led cell. Glide spares just the held freedoms.
  const double drag = motion && (!led || engine.plan.material) ? motion->drag * half_step : 0.0;
  set(C::DRAG_BEFORE, 1.0 - drag);
  set(C::DRAG_AFTER, 1.0 / (1.0 + drag));
}

// Fills one lane of a block of BodyConstants.
void Bodies::describe(const Cell &cell, Fits &fits, double *rows)
{
  const auto set = [&](int row, double value) { rows[Offset(row) * BLOCK] = value; };
  const Clump &rest = cell.rest_shape;
  const Plan::Motion *motion = engine.plan.motion_of(cell);
  describe_inertia(cell, rows);
  set(C::DISCS, rest.discs);
  if (!resizes(cell)) return;

  const auto [known, added] = fits.try_emplace({rest.discs, rest.radius, rest.spacing});
  if (added) known->second = {RadiusFit(rest), rest.content()};
  const auto &[fit, content] = known->second;
  set(C::RESIZES, 1.0);
  set(C::REST_RADIUS, rest.radius);
  set(C::REST_LENGTH, rest.length());
  set(C::PER_INTERVALS, 1.0 / (rest.discs - 1));
  set(C::CONTENT, content);
  if (motion && motion->loaded)
    set(C::STRESS_PER_FORCE, 1.0 / (motion->section_of(cell) * engine.plan.kpa));
  set(C::FIT_MIDDLE, fit.middle);
  set(C::FIT_SCALE, fit.per_half_range);
  for (int power = 0; power < RadiusFit::TERMS; ++power) set(C::FIT + power, fit.q[power]);
}

void Bodies::drift(std::int64_t step)
{
  const double *stretch = electrics ? electrics->length.in()[Electrics::STRETCH] : nullptr;
  const double *rate = electrics ? electrics->length.in()[Electrics::STRETCH_RATE] : nullptr;
  for (auto &cells : guided)
    engine.backend.launch(
        SetSlots{velocities().out()[cells.freedom], cells.slots.in(), *cells.rate},
        static_cast<int>(cells.slots.size()));
  moved();
  if (shaper) return glide(engine.plan.dt);
  with_dimension(space.dimension, [&](auto d) {
    const Drift<d> drift{pose.out(),
                         velocity.in(),
                         load.in(),
                         constants(),
                         stretch,
                         rate,
                         engine.plan.since_cell_step(step),
                         engine.plan.dt,
                         misshapen.out()};
    if (std::exchange(kick_due, false))
      engine.backend.launch(KickAndDrift<d>{kick_kernel<d>(), drift}, engine.map.own_slots());
    else
      engine.backend.launch(drift, engine.map.own_slots());
  });
  engine.halo.forward(pose, space.dimension);
}

void Bodies::glide(double dt)
{
  engine.backend.launch(Glide{space, pose.out(), velocity.out(), load.in(), constants(), dt},
                        engine.map.own_slots());
}

void Bodies::take_shapes()
{
  if (shaper && !std::exchange(shaped, true)) shaper();
}

void Bodies::share_poses()
{
  if (!shaper || std::exchange(shapes_shared, true)) return;
  take_shapes();
  engine.halo.forward(pose, space.dimension);
}

void Bodies::kick()
{
  if (shaper) return glide(0.0);
  kick_due = true;
}

Columns &Bodies::velocities()
{
  if (std::exchange(kick_due, false))
    with_dimension(space.dimension, [&](auto d) {
      engine.backend.launch(kick_kernel<d>(), engine.map.own_slots());
    });
  return velocity;
}

// Whoever asks may change them.
Columns &Bodies::loads()
{
  velocities();
  return load;
}

void Bodies::pull()
{
  with_dimension(space.dimension, [&](auto d) {
    engine.backend.launch(
        Tension<d>{pose.in(), load.in(), constants(), electrics->length.out()[Electrics::LOAD]},
        engine.map.own_slots());
  });
}

void Bodies::Snapshot::copy(int slot, Body &body) const
{
  with_dimension(space.dimension, [&](auto d) {
    constexpr Space S{d};
    body.position = vector_at<d>(pose, 0, slot);
    body.axis = vector_at<d>(pose, S.axis(), slot);
    if (d == 3) body.side = vector_at<d>(pose, S.side(), slot);
    body.velocity = vector_at<d>(velocity, 0, slot);
    body.spin = turn_at<d>(velocity, d, slot);
    body.drift_velocity = vector_at<d>(pose, S.velocity(), slot);
    body.drift_spin = turn_at<d>(pose, S.velocity() + d, slot);
  });
  body.shape.solid = space.dimension == 3;
  body.shape.radius = pose[space.radius()][slot];
  body.shape.spacing = pose[space.spacing()][slot];
  body.radius_rate = pose[space.radius_rate()][slot];
  body.spacing_rate = pose[space.spacing_rate()][slot];
}

void Bodies::write_back()
{
  take_shapes();
  const Snapshot now(*this);
  engine.map.for_each_cell([&](int slot, Cell &cell) {
    now.copy(slot, cell.body);
    cell.moved_at = engine.plan.dt;
  });
}

bool Bodies::strayed(double distance)
{
  stray.write()[0] = 0;
  with_dimension(space.dimension, [&](auto d) {
    engine.backend.launch(Watch<d>{pose.in(), anchor.in(), constants(), distance, stray.out()},
                          engine.map.own_slots());
  });
  return stray.read()[0] != 0;
}

std::string Bodies::problem()
{
  if (const int slot = misshapen.read()[0] - 1; slot >= 0)
    return unreachable_length(*engine.map.cell(slot),
                              electrics->length.read()[Electrics::STRETCH][slot]);
  if (!strayed(1e150)) return "";
  const auto scaled = [](const Plan::Motion &m) { return m.scales_inertia(); };
  const char *advice = std::any_of(engine.plan.motions.begin(), engine.plan.motions.end(), scaled)
                           ? ". With the keyword inertia, cells that tilt need a shorter timestep"
                           : "";
  const Reading now = pose.read();
  for (int slot = 0; slot < engine.map.own_slots(); ++slot)
    if (!(abs(now[0][slot] + now[1][slot] + now[2][slot] + now[space.axis()][slot]) < 1e150))
      return message("the position of cell ", engine.map.id(slot), " is not finite", advice);
  return message("the position of a cell is not finite", advice);
}

std::optional<Fault> Bodies::first_fault(std::int64_t step)
{
  const std::string found = problem();
  if (found.empty()) return {};
  return Fault{step, "by", found};
}

}    // namespace Cardiac
