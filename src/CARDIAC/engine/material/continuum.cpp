// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/material/continuum.h"

#include "engine/column_kernels.h"
#include "util/lanczos.h"
#include "util/random.h"

namespace Cardiac {
namespace {

// A model sees the stretch a cell step late, which would feed the quickest waves. A viscosity of
// the active stiffness times (cell step)^2 / this, in ms, outweighs that, and vanishes with the
// step.
constexpr double BRIDGE_MS = 0.3;

// What the advice on the step expects a run to bring, beside full activation.
constexpr double STRETCH_AHEAD = 1.2;
constexpr int STIFFNESS_SWEEPS = 20, DAMPING_SWEEPS = 8;
// A step well within its limit is checked only this often.
constexpr std::int64_t SELDOM_STEPS = 2500;

}    // namespace

Continuum::Continuum(Engine &engine) :
    engine(engine), bodies(*engine.find<Bodies>()), stencils(engine), sarcomeres(engine),
    cavities(engine, stencils),
    motion(engine.backend, "cardiac:motion", Offset(stencils.map.slots()) * SiteRows::MOTION),
    shape(engine.backend, "cardiac:shape", Offset(stencils.map.slots()) * SiteRows::SHAPE),
    stress(engine.backend, "cardiac:stress",
           Offset(stencils.map.slots()) * SiteRows::stress(stencils.rank)),
    state(engine.backend, "cardiac:state",
          Offset(engine.map.own_slots()) *
              (stencils.rank == 2 ? SiteStress<2>::ROWS : SiteStress<3>::ROWS)),
    force(engine.backend, "cardiac:material_force", 3, engine.map.own_slots()),
    inversion(engine.backend, "cardiac:inversion", 1), evaluated_at(engine.start.step)
{
  if (sarcomeres.any()) {
    displace();
    deform({});
    sarcomeres.couple(Sarcomeres::Moment::AT_START);
  }
  evaluate(evaluated_at, 0.0);
  bodies.shape_with([this] { shape_cells(); });
  engine.freshness.changed(Aspect::POSITIONS | Aspect::STATES);
}

BaseStretch Continuum::base_for(double trial) const
{
  return {trial == 1.0 ? stencils.box_stretch : Vec3{1.0, 1.0, 1.0}, trial};
}

void Continuum::displace()
{
  const Reading pose = bodies.pose.in();
  engine.backend.launch(Displace{pose,
                                 {pose[bodies.space.velocity()], pose.stride},
                                 stencils.rest.in(),
                                 bodies.space.dimension,
                                 motion.out()},
                        engine.map.own_slots());
}

void Continuum::deform(std::optional<std::int64_t> step, double stretch)
{
  const Plan &plan = engine.plan;
  stencils.halo.forward(motion, SiteRows::MOTION);
  with_dimension(stencils.rank, [&](auto rank) {
    engine.backend.launch(
        Deform<rank>{stencils.forward(), stencils.sites(), motion.in(), sarcomeres.active.out(),
                     state.out(), shape.out(), step ? inversion.out() : nullptr, step.value_or(0),
                     base_for(stretch), square(plan.cell_step()) / BRIDGE_MS * plan.ms,
                     stencils.viscous || sarcomeres.any(), plan.dimension == 2},
        engine.map.own_slots());
  });
}

void Continuum::transmit(const LiningLoads &linings, double stretch)
{
  with_dimension(stencils.rank, [&](auto rank) {
    stencils.halo.forward(shape, SiteRows::SHAPE);
    engine.backend.launch(Brace<rank>{stencils.links(), stencils.sites(), state.in(), shape.in(),
                                      linings, base_for(stretch), stress.out(), force.out()},
                          engine.map.own_slots());
    stencils.halo.forward(stress, SiteRows::stress(rank));
    engine.backend.launch(Transmit<rank>{stencils.backward(), stress.in(), force.out()},
                          engine.map.own_slots());
  });
}

void Continuum::evaluate(std::int64_t step, double dt)
{
  evaluated_at = step;
  sarcomeres.prescribe();
  displace();
  deform(step);
  transmit(cavities.press(shape.in(), dt));
  stencils.grips.complete_reactions(stress.in(), stencils.rank, force);
}

void Continuum::follow_motion(std::int64_t step)
{
  evaluate(step, engine.plan.dt);
}

void Continuum::add_loads(Columns &load, double /*dt*/)
{
  engine.backend.launch(AddColumns{force.in(), load.out(), engine.plan.dimension},
                        engine.map.own_slots());
}

Continuum::Local Continuum::local(int slot)
{
  const SitesView sites = stencils.sites_on_host();
  const RowPart<double, SiteRows::SHAPE> own(shape.read().data(), SiteRows::SHAPE, slot);
  const Matrix frame = sites.frame<double>(slot), H = own.triad(SiteRows::GRADIENT);
  Matrix F = BaseStretch{stencils.box_stretch}.of(frame) + H * frame;
  if (stencils.rank == 2) F.n = frame.n + H * frame.n;
  Local found{F,   F * frame.transposed() * stencils.unloaded_from(slot),
              {},  stencils.volumes[slot],
              0.0, stencils.rank == 2};
  with_dimension(stencils.rank, [&](auto rank) {
    using Stored = SiteStress<rank>;
    const auto rows = block_rows<double>(state.read().data(), slot, Stored::ROWS);
    found.stress = Stored::template get<double>(rows, Stored::PASSIVE) +
                   Stored::template get<double>(rows, Stored::OTHER);
  });
  const auto law = sites.law<double>(slot);
  const auto parameter = [&](int i) { return law(LawConstants::PARAMETERS + i); };
  Symmetric<double> unused;
  apply_law(law(LawConstants::LAW), parameter, found.whole_gradient().squared(), found.energy,
            unused);
  found.energy +=
      0.5 * law(LawConstants::BULK) * square(found.whole_gradient().determinant() - 1.0);
  found.energy *= found.volume;
  return found;
}

// A cell's discs follow its fibre, as far as they can keep their content.
void Continuum::shape_cells()
{
  const Space space = bodies.space;
  const Writing pose = bodies.pose.write();
  engine.map.for_each_cell([&](int slot, const Cell &cell) {
    const Local now = local(slot);
    const Vec3 fiber = now.from_rest * cell.rest_axis;
    if (!(abs(now.gradient.determinant()) > 1e-6 && fiber.norm() < 1e6)) return;
    const Matrix frame = frame_along(fiber, now.gradient.s);
    Clump shape = cell.rest_shape;
    if (shape.discs > 1 && abs(fiber.norm() - 1.0) > 1e-12)
      shape = shape.resized(
          min(max(fiber.norm() * shape.length(), 1.001 * shape.shortest()), shape.longest()));
    for (int i = 0; i < space.dimension; ++i) {
      pose[space.axis() + i][slot] = frame.f[i];
      if (space.dimension == 3) pose[space.side() + i][slot] = frame.s[i];
    }
    pose[space.radius()][slot] = shape.radius;
    pose[space.spacing()][slot] = shape.spacing;
  });
}

// The largest eigenvalue of the forces' slope in the displacements or the velocities, over the
// masses. A stretch other than 1 is tried on the tissue at rest.
double Continuum::quickest(int field, double stretch, int sweeps)
{
  const CellMap &map = engine.map;
  const int width = engine.plan.dimension;
  std::vector<double> start(Offset(map.own_slots()) * width, 0.0), ease(map.own_slots(), 0.0);
  double reach = 0.0;    // of a unit vector, in radii
  map.for_each_cell([&](int slot, const Cell &cell) {
    Random random(1, cell.id);
    for (int i = 0; i < width; ++i) start[Offset(slot) * width + i] = random.uniform() - 0.5;
    ease[slot] = 1.0 / sqrt(cell.body.mass);
    reach = max(reach, ease[slot] / cell.rest_shape.radius);
  });
  const double probe = 1e-5 / map.ranks.most(reach) / (field == 0 ? 1.0 : engine.plan.dt);
  const auto forces_at = [&](const std::vector<double> &way, double scale) {
    displace();
    if (stretch != 1.0) std::fill(motion.write().begin(), motion.write().end(), 0.0);
    double *rows = motion.write().data();
    for (Offset slot = 0; slot < map.own_slots(); ++slot)
      for (Offset i = 0, at = slot * SiteRows::MOTION + field; i < width; ++i)
        rows[at + i] += scale * ease[slot] * way[slot * width + i];
    deform({}, stretch);
    transmit({}, stretch);
    const Reading sums = force.read();
    std::vector<double> found(way.size());
    for (Offset slot = 0; slot < map.own_slots(); ++slot)
      for (int i = 0; i < width; ++i) found[slot * width + i] = sums[i][slot] * ease[slot];
    return found;
  };
  const std::vector<double> unmoved = forces_at(start, 0.0);
  const auto slope = [&](const std::vector<double> &way) {
    std::vector<double> found = forces_at(way, probe);
    for (std::size_t n = 0; n < found.size(); ++n) found[n] = (unmoved[n] - found[n]) / probe;
    return found;
  };
  return largest_eigenvalue(slope, start, sweeps, [&](double part) { return map.ranks.sum(part); });
}

// Verlet's step is stable while (omega dt)^2 + 2 gamma dt < 4.
double Continuum::longest_step(double stretch)
{
  const double omega2 = quickest(0, stretch, STIFFNESS_SWEEPS);
  const double gamma = stencils.viscous || sarcomeres.any()
                           ? quickest(SiteRows::VELOCITY, stretch, DAMPING_SWEEPS)
                           : 0.0;
  return 0.98 * 4.0 / (gamma + sqrt(square(gamma) + 4.0 * omega2));
}

double Continuum::longest_step_ahead()
{
  if (limit_ahead > 0.0) return limit_ahead;
  Columns &active = sarcomeres.active;
  const std::vector<double> saved(active.read()[0], active.read()[active.count]);
  std::fill_n(active.write()[ActiveStress::STRETCH], engine.map.own_slots(), STRETCH_AHEAD);
  sarcomeres.couple(Sarcomeres::Moment::AT_PEAK);
  limit_ahead = longest_step(STRETCH_AHEAD);
  std::copy(saved.begin(), saved.end(), active.write()[0]);
  return limit_ahead;
}

std::vector<StepLimit> Continuum::step_limits()
{
  if (!(engine.plan.dt < 0.85 * limit) || evaluated_at - limited_at >= SELDOM_STEPS) {
    limit = longest_step(1.0);
    limited_at = evaluated_at;
    longest_step_ahead();
    evaluate(evaluated_at, 0.0);
  }
  std::vector<StepLimit> limits = cavities.step_limits();
  if (limit > 0.0) limits.push_back({"mechanics", 0.9 * min(limit, limit_ahead), limit, true});
  return limits;
}

std::optional<Fault> Continuum::first_fault(std::int64_t /*step*/)
{
  const Inversion found = inversion.read()[0];
  if (found.slot == 0) return {};
  return Fault{found.step, "at",
               message("cell ", engine.map.id(found.slot - 1),
                       " has collapsed or turned inside out. Either the timestep is no longer "
                       "stable, or the load is too great or too sudden")};
}

}    // namespace Cardiac
