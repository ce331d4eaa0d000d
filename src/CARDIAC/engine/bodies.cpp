#include "engine/bodies.h"

namespace Cardiac {
namespace {

using C = BodyConstants;

// Where the freedoms of the plane are among a hold's six.
constexpr std::array<int, FREEDOMS> HOLD_INDEX{0, 1, 5};

std::string unreachable_length(const Cell &cell, double stretch)
{
  const Clump &rest = cell.rest_shape;
  return message("cell ", cell.id, " cannot keep its area at ", stretch,
                 " of its rest length (its ", rest.discs, " discs allow ",
                 rest.shortest() / rest.length(), " to ", rest.longest() / rest.length(), ")");
}

}    // namespace

Bodies::Bodies(Context &context, Electrics *electrics, std::int64_t step) :
    pose(context.backend, "cardiac:pose", Pose::COLUMNS, context.map.slots()),
    velocity(context.backend, "cardiac:velocity", FREEDOMS, context.map.slots()),
    load(context.backend, "cardiac:load",
         context.plan.full_contacts() ? int(FULL_LOADS) : int(FREEDOMS), context.map.slots()),
    context(context), electrics(electrics),
    anchor(context.backend, "cardiac:anchor", Watch::COLUMNS, context.map.own_slots()),
    shared(context.backend, "cardiac:body_constants"),
    constant_block(context.backend, "cardiac:body_blocks"),
    misshapen(context.backend, "cardiac:misshapen", 1), stray(context.backend, "cardiac:stray", 1)
{
  const CellMap &map = context.map;
  map.team.together([&] {
    map.for_each_cell([&](int slot, Cell &cell) {
      if (resizes(cell)) take_length(slot, cell, step);
      lay_out(slot, cell);
    });
  });
  Fits fits;
  std::vector<double> block(static_cast<std::size_t>(C::ROWS) * BLOCK);
  for (int first = 0; first < map.own_slots(); first += BLOCK) {
    std::fill(block.begin(), block.end(), 0.0);
    for (int lane = 0; lane < BLOCK; ++lane)
      if (const Cell *cell = map.cell(first + lane)) describe(*cell, fits, &block[lane]);
    constant_block.write().push_back(shared.add(block));
  }
  context.halo.forward(pose, 2);
  for (const auto &hold : context.plan.holds) find_guided(hold);
}

void Bodies::find_guided(const Plan::Hold &hold)
{
  for (int i = 0; i < FREEDOMS; ++i) {
    if (!hold.follows[HOLD_INDEX[i]]) continue;
    guided.push_back({{context.backend, "cardiac:guided"}, i, &(*hold.rates)[HOLD_INDEX[i]]});
    context.map.for_each_cell([&](int slot, const Cell &cell) {
      if ((cell.groups & hold.group) && context.plan.motion_of(cell))
        guided.back().slots.write().push_back(slot);
    });
  }
}

bool Bodies::follows(const Cell &cell, int freedom) const
{
  return context.plan.motion_of(cell) &&
         std::any_of(context.plan.holds.begin(), context.plan.holds.end(), [&](const auto &hold) {
           return (cell.groups & hold.group) && hold.follows[HOLD_INDEX[freedom]];
         });
}

bool Bodies::resizes(const Cell &cell) const
{
  const Membrane *membrane = context.plan.membrane_of(cell);
  return membrane && membrane->model.contracts && cell.rest_shape.discs > 1 &&
         context.plan.motion_of(cell);
}

std::array<bool, FREEDOMS> Bodies::free_of(const Cell &cell) const
{
  std::array<bool, FREEDOMS> free{};
  for (int i = 0; i < FREEDOMS; ++i)
    free[i] =
        context.plan.motion_of(cell) &&
        std::none_of(context.plan.holds.begin(), context.plan.holds.end(), [&](const auto &hold) {
          return (cell.groups & hold.group) && hold.held[HOLD_INDEX[i]];
        });
  return free;
}

// A continued run finds its cells at the right length already, and leaves them exactly so.
void Bodies::take_length(int slot, Cell &cell, std::int64_t step)
{
  const Reading model = electrics->length.read();
  const double stretch = model[Electrics::STRETCH][slot] +
                         context.plan.since_cell_step(step) * model[Electrics::STRETCH_RATE][slot];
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
  to[Pose::X][slot] = anchor.write()[Watch::X][slot] = body.position.x;
  to[Pose::Y][slot] = anchor.write()[Watch::Y][slot] = body.position.y;
  to[Pose::AXIS_X][slot] = body.axis.x;
  to[Pose::AXIS_Y][slot] = body.axis.y;
  to[Pose::RADIUS][slot] = body.shape.radius;
  to[Pose::SPACING][slot] = body.shape.spacing;
  to[Pose::RADIUS_RATE][slot] = resizes(cell) ? body.radius_rate : 0.0;
  to[Pose::SPACING_RATE][slot] = resizes(cell) ? body.spacing_rate : 0.0;
  const Vec3 tip = body.disc_position(body.shape.discs - 1) - body.position;
  anchor.write()[Watch::TIP_X][slot] = tip.x;
  anchor.write()[Watch::TIP_Y][slot] = tip.y;

  const std::array<bool, FREEDOMS> free = free_of(cell);
  const Vec3 now{body.velocity.x, body.velocity.y, body.spin.z};
  const Vec3 before{body.drift_velocity.x, body.drift_velocity.y, body.drift_spin.z};
  for (int i = 0; i < FREEDOMS; ++i) {
    const bool moves = free[i] || follows(cell, i);
    velocity.write()[i][slot] = moves ? now[i] : 0.0;
    to[Pose::VELOCITY + i][slot] = moves ? before[i] : 0.0;
  }
}

// Fills one lane of a block of BodyConstants.
void Bodies::describe(const Cell &cell, Fits &fits, double *rows) const
{
  const auto set = [&](int row, double value) { rows[Offset(row) * BLOCK] = value; };
  const Clump &rest = cell.rest_shape;
  const double half_step = 0.5 * context.plan.dt, mass = cell.body.mass;
  const std::array<bool, FREEDOMS> free = free_of(cell);
  for (int i = 0; i < FREEDOMS; ++i)
    if (free[i])
      set(C::HALF_STEP_PER_MASS + i, half_step / (i == ABOUT_Z ? mass * rest.gyration() : mass));
  const Plan::Motion *motion = context.plan.motion_of(cell);
  // Drag would slow a prescribed motion.
  const bool led = follows(cell, ALONG_X) || follows(cell, ALONG_Y) || follows(cell, ABOUT_Z);
  const double drag = motion && !led ? motion->drag * half_step : 0.0;
  set(C::DRAG_BEFORE, 1.0 - drag);
  set(C::DRAG_AFTER, 1.0 / (1.0 + drag));
  set(C::DISCS, rest.discs);
  if (!resizes(cell)) return;

  const RadiusFit &fit =
      fits.try_emplace({rest.discs, rest.radius, rest.spacing}, rest).first->second;
  set(C::RESIZES, 1.0);
  set(C::REST_RADIUS, rest.radius);
  set(C::REST_LENGTH, rest.length());
  set(C::PER_INTERVALS, 1.0 / (rest.discs - 1));
  set(C::AREA, rest.area());
  if (motion && motion->loaded)
    set(C::STRESS_PER_FORCE, 1.0 / (motion->section_of(cell) * context.plan.kpa));
  set(C::FIT_MIDDLE, fit.middle);
  set(C::FIT_SCALE, fit.per_half_range);
  for (int power = 0; power < RadiusFit::TERMS; ++power) set(C::FIT + power, fit.q[power]);
}

void Bodies::drift(std::int64_t step)
{
  const double *stretch = electrics ? electrics->length.in()[Electrics::STRETCH] : nullptr;
  const double *rate = electrics ? electrics->length.in()[Electrics::STRETCH_RATE] : nullptr;
  for (auto &cells : guided)
    context.backend.launch(
        AddToSlots{velocity.out()[cells.freedom], cells.slots.in(), 0.0, *cells.rate},
        static_cast<int>(cells.slots.size()));
  context.backend.launch(Drift{pose.out(), velocity.in(), load.in(), constants(), stretch, rate,
                               context.plan.since_cell_step(step), context.plan.dt,
                               misshapen.out()},
                         context.map.own_slots());
  context.halo.forward(pose, 2);
  moved = true;
}

void Bodies::kick()
{
  context.backend.launch(Kick{pose.in(), load.in(), velocity.out(), constants()},
                         context.map.own_slots());
  moved = true;
}

void Bodies::pull()
{
  context.backend.launch(
      Tension{pose.in(), load.in(), constants(), electrics->length.out()[Electrics::LOAD]},
      context.map.own_slots());
}

void Bodies::Snapshot::copy(int slot, Body &body) const
{
  body.position = {pose[Pose::X][slot], pose[Pose::Y][slot], 0.0};
  body.axis = {pose[Pose::AXIS_X][slot], pose[Pose::AXIS_Y][slot], 0.0};
  body.shape.radius = pose[Pose::RADIUS][slot];
  body.shape.spacing = pose[Pose::SPACING][slot];
  body.radius_rate = pose[Pose::RADIUS_RATE][slot];
  body.spacing_rate = pose[Pose::SPACING_RATE][slot];
  body.velocity = {velocity[ALONG_X][slot], velocity[ALONG_Y][slot], 0.0};
  body.spin = {0.0, 0.0, velocity[ABOUT_Z][slot]};
  body.drift_velocity = {pose[Pose::VELOCITY + ALONG_X][slot], pose[Pose::VELOCITY + ALONG_Y][slot],
                         0.0};
  body.drift_spin = {0.0, 0.0, pose[Pose::VELOCITY + ABOUT_Z][slot]};
}

void Bodies::write_back()
{
  if (!std::exchange(moved, false)) return;
  const Snapshot now(*this);
  context.map.for_each_cell([&](int slot, Cell &cell) {
    now.copy(slot, cell.body);
    cell.moved_at = context.plan.dt;
  });
}

bool Bodies::strayed(double distance)
{
  stray.write()[0] = 0;
  context.backend.launch(Watch{pose.in(), anchor.in(), constants(), distance, stray.out()},
                         context.map.own_slots());
  return stray.read()[0] != 0;
}

std::string Bodies::problem()
{
  if (const int slot = misshapen.read()[0] - 1; slot >= 0)
    return unreachable_length(*context.map.cell(slot),
                              electrics->length.read()[Electrics::STRETCH][slot]);
  if (!strayed(1e150)) return "";
  const Reading now = pose.read();
  for (int slot = 0; slot < context.map.own_slots(); ++slot)
    if (!(abs(now[Pose::X][slot] + now[Pose::Y][slot] + now[Pose::AXIS_X][slot]) < 1e150))
      return message("the position of cell ", context.map.id(slot), " is not finite");
  return "the position of a cell is not finite";
}

Vec3 Bodies::reaction(const Plan::Hold &hold)
{
  const Reading loads = load.read();
  double force[3] = {0.0, 0.0, 0.0};
  context.map.for_each_cell([&](int slot, const Cell &cell) {
    for (const int i : {ALONG_X, ALONG_Y})
      if ((cell.groups & hold.group) && hold.held[i]) force[i] -= loads[i][slot];
  });
  context.map.team.reduce(force, 3, MPI_SUM);
  return Vec3::of(force);
}

}    // namespace Cardiac
