// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/contact_warnings.h"

#include "comm.h"
#include "common/arguments.h"
#include "engine/mechanics/bodies.h"
#include "error.h"
#include "tissue/origin.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double SCALED_MASS = 4.0;         // times the true one
constexpr double SLOW_PERIOD_MS = 20.0;     // a fifth of a twitch's rise
constexpr double NOTICEABLE_TURN = 0.02;    // rad
// A mode lags by the square of the drive's frequency over its own, which at this ratio is 4%.
constexpr double NEAR_RESONANCE = 0.2;

bool has_stretch_current(const Membrane &membrane, const Cell &cell)
{
  const int at = find(membrane.model.parameters, "gSAC");
  return at >= 0 && membrane.parameters(cell.values.data())[at] > 0.0;
}

// Means over the cells that move, and the box that they fill at rest.
struct Swaying {
  enum Mean { COUNT, SCALING, ALONG, ACROSS, TURN, SPIN = TURN + 4, MEANS = SPIN + 4 };

  std::array<double, MEANS> means{};
  Bounds extent;

  explicit Swaying(Engine &engine, double density)
  {
    const Bodies::Snapshot now(*engine.find<Bodies>());
    engine.map.for_each_cell([&](int slot, const Cell &cell) {
      const auto contact = (*engine.plan.contacts)(cell.type, cell.type);
      if (!contact || !engine.plan.motion_of(cell)) return;
      Body body = cell.body;
      now.copy(slot, body);
      const auto &inertia = engine.plan.motion_of(cell)->inertia;
      body.mass *= max(inertia[0], inertia[1]);
      Clump solid = cell.rest_shape;
      solid.solid = true;
      means[COUNT] += 1.0;
      means[SCALING] += body.mass / (density * solid.volume());
      // The squares of the speeds of sound and of shear waves.
      means[ALONG] += square(solid.length()) * contact->kn / body.mass;
      means[ACROSS] += square(2.0 * solid.radius) * solid.discs * contact->side_ks / body.mass;
      add(TURN, cell.rest_axis.cross(body.axis));
      add(SPIN, body.spin);
      extent.add(cell.rest_position - Vec3{1.0, 1.0, 1.0} * solid.radius);
      extent.add(cell.rest_position + Vec3{1.0, 1.0, 1.0} * solid.radius);
    });
    const Communicator &ranks = engine.map.ranks;
    ranks.reduce(means.data(), MEANS, MPI_SUM);
    for (int i = MEANS - 1; i >= 0; --i) means[i] /= max(means[COUNT], 1.0);
    for (const Bounds &other : ranks.gather(std::vector<Bounds>{extent})) extent.include(other);
  }

  void add(int first, const Vec3 &value)
  {
    for (int i = 0; i < 3; ++i) means[first + i] += value[i];
    means[first + 3] += value.dot(value);
  }

  // About the mean, as the turning of a whole tissue strains nothing.
  double spread(int first) const
  {
    return sqrt(max(means[first + 3] - square(Vec3::of(&means[first]).norm()), 0.0));
  }

  // That of a cantilever of the same extent, with its bending and its shear in series.
  double slowest_period(int dimension) const
  {
    double length = 0.0, depth = HUGE_VAL;
    for (int i = 0; i < dimension; ++i) {
      length = max(length, extent.high[i] - extent.low[i]);
      depth = min(depth, extent.high[i] - extent.low[i]);
    }
    const double bending = 6.19 * square(length) / (depth * sqrt(means[ALONG]));
    return means[ACROSS] > 0.0 ? std::hypot(bending, 4.0 * length / sqrt(means[ACROSS])) : bending;
  }
};

}    // namespace

void LAMMPS_NS::warn_of_hidden_stretch(LAMMPS *lmp, Engine &engine)
{
  const Plan &plan = engine.plan;
  if (!plan.contacts) return;
  std::int64_t blind = 0;
  const Membrane *last = nullptr;
  bool has_current = false;
  engine.map.for_each_cell([&](int /*slot*/, const Cell &cell) {
    const Membrane *membrane = plan.membrane_of(cell);
    const Plan::Motion *motion = plan.motion_of(cell);
    if (!membrane || !motion || motion->loaded) return;
    if (membrane != last || !membrane->variations.empty())
      has_current = has_stretch_current(*membrane, cell);
    last = membrane;
    if (has_current) ++blind;
  });
  if (const auto total = engine.map.ranks.count(blind); total > 0 && lmp->comm->me == 0)
    lmp->error->warning(FLERR,
                        "CARDIAC: {} cells have a stretch-activated current, but with load no it "
                        "feels only their own shortening. Use fix cardiac/clump with load yes, or "
                        "pair style cardiac/material",
                        total);
}

bool LAMMPS_NS::warn_of_scaled_mass(LAMMPS *lmp, Engine &engine)
{
  const Plan &plan = engine.plan;
  if (!plan.contacts || plan.motions.empty()) return false;
  const Swaying tissue(engine, DENSITY_G_ML * CardiacUnits(lmp, "CARDIAC").gram_per_ml);
  const double scaling = tissue.means[Swaying::SCALING], turn = tissue.spread(Swaying::TURN);
  if (!(scaling > SCALED_MASS && turn > NOTICEABLE_TURN && tissue.means[Swaying::ALONG] > 0.0))
    return false;
  const double period = tissue.slowest_period(plan.dimension);
  if (period < SLOW_PERIOD_MS * plan.ms ||
      tissue.spread(Swaying::SPIN) / turn < NEAR_RESONANCE * 2.0 * PI / period)
    return false;
  if (lmp->comm->me == 0)
    lmp->error->warning(FLERR,
                        "CARDIAC: scaled mass changes this motion. Cells have {:.0f} times their "
                        "true mass, so the tissue bends and shears with a period of about {:.0f} "
                        "ms, not {:.2g}. Lower the thickness of create_cells, or use pair style "
                        "cardiac/material",
                        scaling, period / plan.ms, period / plan.ms / sqrt(scaling));
  return true;
}
