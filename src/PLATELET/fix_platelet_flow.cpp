// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_platelet_flow.h"

#include "atom.h"
#include "bridge/platelet_owner.h"
#include "bridge/platelet_settings.h"
#include "bridge/platelet_traffic.h"
#include "comm.h"
#include "common/lammps_access.h"
#include "common/output_checks.h"
#include "compute.h"
#include "domain.h"
#include "flow/series.h"
#include "force.h"
#include "modify.h"
#include "pair.h"
#include "particle/network.h"
#include "update.h"

#include <algorithm>
#include <utility>

using namespace LAMMPS_NS;
using namespace FixConst;
using namespace Platelet;
using Cardiac::Communicator;
using Cardiac::Failure;

namespace {

// Without neighbor lists, migration only keeps the ranks' loads even and the atoms sorted.
constexpr int MIGRATION_INTERVAL = 250;
// Radians in one step, at which the tumbling period errs by about a percent.
constexpr double LARGEST_TURN = 0.25;

constexpr double RESTART_VERSION = 1.0;
enum { VERSION, STEP, TIME, LEFT, OUTSIDE, RESTART_SIZE };

Triples triples(double **array)
{
  return array ? reinterpret_cast<Triples>(array[0]) : nullptr;
}

Span span_of(const Domain &domain, int d)
{
  constexpr int SHRINK_WRAPPED = 2;    // or more, in Domain::boundary
  return {domain.boundary[d][0] < SHRINK_WRAPPED ? domain.boxlo[d] : -HUGE_VAL,
          domain.boundary[d][1] < SHRINK_WRAPPED ? domain.boxhi[d] : HUGE_VAL,
          domain.periodicity[d] != 0};
}

}    // namespace

FixPlateletFlow::FixPlateletFlow(LAMMPS *lmp, int narg, char **arg) :
    Fix(lmp, narg, arg), who(fmt::format("Fix {} ({})", style, id)),
    settings(std::make_unique<PlateletSettings>(lmp))
{
  PlateletOwner::of(lmp, who).atoms_to_host();
  const CardiacUnits units(lmp, who);
  um = units.um;
  CardiacArgs args(lmp, who, narg, arg, 3);
  given = std::make_unique<PlateletOptions>(args, units);
  const PlateletOptions &chosen = *given;
  const std::string text = args.file_text(chosen.network_file);
  args.checking([&] {
    network = std::make_unique<Network>(text, chosen.network_file);
    series = std::make_unique<Series>(Communicator(world), chosen.flow_file, chosen.format,
                                      chosen.end == "loop");
    evaluate_network();
  });
  traffic = std::make_unique<PlateletTraffic>(lmp, chosen);
  if (comm->me == 0) log_flow();

  // read_restart leaves it with the constraints of three dimensions, too many for one platelet.
  if (Compute *temperature = modify->get_compute_by_id("thermo_temp"))
    temperature->reset_extra_dof();

  LammpsAccess::require_set_up(*lmp);
  time_integrate = 1;
  force_reneighbor = 1;
  next_reneighbor = -1;
  restart_global = 1;
  vector_flag = 1;
  size_vector = 2;
  global_freq = 1;
  extvector = 0;
}

FixPlateletFlow::~FixPlateletFlow()
{
  LammpsAccess::require_set_up(*lmp);
}

void FixPlateletFlow::log_flow() const
{
  const auto &times = series->times();
  utils::logmesg(lmp, "Flow {}: {} cells, {}\n", given->flow_file, series->mesh().size(),
                 times.size() == 1 ? "steady"
                                   : fmt::format("{} snapshots from time {:.8g} to {:.8g}",
                                                 times.size(), times.front(), times.back()));
  if (given->model == Model::EQUATION_6)
    utils::logmesg(lmp, "PLATELET: comparison mode, equation 6 of Minakowska et al. It omits the "
                        "rate of strain, so every shape spins like a sphere\n");
  if (series->from_cell_data())
    error->warning(FLERR,
                   "{}: field {} is given on cells, and has been averaged to the points. That "
                   "halves its gradient in the cells along a wall",
                   who, given->format.field);
}

int FixPlateletFlow::setmask()
{
  return INITIAL_INTEGRATE | PRE_EXCHANGE | POST_NEIGHBOR | PRE_FORCE | FINAL_INTEGRATE;
}

void FixPlateletFlow::init()
{
  PlateletOwner::of(lmp, who).set_up = true;
  if (!utils::strmatch(update->integrate_style, "^verlet"))
    error->all(FLERR, Error::NOLASTLINE, "{} requires run_style verlet", who);
  if (const auto clock = std::exchange(saved_clock, {}); clock && clock->first == update->ntimestep)
    LammpsAccess::correct_clock(*lmp, clock->second);
  settings->restore();
  settings->fit_lengths(um);
}

Flow FixPlateletFlow::flow(double ahead)
{
  Instant instant{};
  reporting(error, FLERR, who,
            [&] { instant = series->at(LammpsAccess::simulation_time(*lmp) + ahead); });
  return {series->mesh(), instant, span_of(*domain, 0), span_of(*domain, 1),
          traffic->boundary.named()};
}

Carrier FixPlateletFlow::carrier(const Flow &fluid)
{
  return {fluid,
          PlateletOwner::of(lmp, who).swarm(),
          atom->nlocal,
          atom->mask,
          groupbit,
          triples(atom->x),
          settings->pushed ? triples(atom->f) : nullptr,
          triples(atom->torque),
          given->model,
          given->viscosity,
          threaded ? comm->nthreads : 1};
}

// For the platelets that are new, or whose resistance is from another network.
void FixPlateletFlow::evaluate_network()
{
  Swarm &swarm = PlateletOwner::of(lmp, who).swarm();
  const double source = network->fingerprint();
  std::string problem;
  tagint culprit = MAXTAGINT;
  for (int i = 0; i < atom->nlocal; ++i) {
    const Traits &body = swarm.traits[i];
    if (!(atom->mask[i] & groupbit) || body.source == source || body.source == Traits::GIVEN)
      continue;
    const Shape shape = body.shape.scaled(1.0 / um);
    const Resistance resistance = network->resistance(shape).scaled(um);
    std::string why = given->extrapolate ? "" : network->why_invalid(shape);
    if (why.empty() && !(resistance.dissipates() && std::isfinite(resistance.hz + resistance.ky)))
      why = "the network gives it a resistance that no body has";
    if (why.empty()) {
      swarm.set(i, {body.shape, resistance, source}, swarm.phi[i]);
    } else if (atom->tag[i] < culprit) {
      culprit = atom->tag[i];
      problem = fmt::format("platelet {}: {} ({})", culprit, why, given->network_file);
    }
  }
  Communicator(world).agree(problem, static_cast<double>(culprit));
}

// An atom remembers its cell in one mesh only.
void FixPlateletFlow::check_group() const
{
  for (const Fix *other : modify->get_fix_by_style("^platelet/flow")) {
    const auto shared = [&](int mask) { return (mask & groupbit) && (mask & other->groupbit); };
    if (other != this &&
        Communicator(world).any(std::any_of(atom->mask, atom->mask + atom->nlocal, shared)))
      throw Failure("fix ", other->id, " moves some of the same platelets; unfix one of the two");
  }
}

void FixPlateletFlow::check_series()
{
  const double from = LammpsAccess::simulation_time(*lmp), rounding = 1e-3 * update->dt;
  const double to = from + static_cast<double>(update->laststep - update->ntimestep) * update->dt;
  series->prepare(from, to);
  const auto &times = series->times();
  if (times.size() == 1 || (from > times.front() - rounding && to < times.back() + rounding))
    return;
  const std::string excess =
      fmt::format("the run goes from time {:.8g} to {:.8g}, but {} from {:.8g} to {:.8g}", from, to,
                  given->flow_file, times.front(), times.back());
  if (given->end == "error") throw Failure(excess);
  if (given->end.empty() && !std::exchange(warned_of_end, true) && comm->me == 0)
    error->warning(FLERR, "{}: {}. Beyond that the nearest snapshot holds; see the keyword end",
                   who, excess);
}

// An overlap of two platelets decays at the rate 2 k / K, and explicit steps overshoot beyond K /
// k.
void FixPlateletFlow::check_contacts()
{
  Pair *pair = force->pair_match("^platelet/contact", 0);
  if (!pair) return;
  int dimension = 0;
  const double stiffness = *static_cast<double *>(pair->extract("stiffest", dimension));
  const Swarm &swarm = PlateletOwner::of(lmp, who).swarm();
  double least = HUGE_VAL;
  for (int i = 0; i < atom->nlocal; ++i)
    if (atom->mask[i] & groupbit)
      least = std::min({least, swarm.traits[i].resistance.kx, swarm.traits[i].resistance.ky});
  const double drag = Communicator(world).least(least) * given->viscosity;
  if (stiffness * update->dt > drag)
    throw Failure("contacts of stiffness ", stiffness, " need a timestep of at most ",
                  drag / stiffness, ", or this timestep a stiffness of at most ",
                  drag / update->dt);
}

// Stock commands may have made, moved or regrouped platelets since the last run.
void FixPlateletFlow::catch_up()
{
  caught_up = true;
  measured_step = settled_step = -1;
  settings->find_styles();
  reporting(error, FLERR, who, [&] {
    check_group();
    evaluate_network();
    check_series();
    check_contacts();
    const Flow fluid = flow();
    traffic->boundary.survey(fluid, *series);
    carrier(fluid).locate();
  });
}

void FixPlateletFlow::setup_pre_exchange()
{
  catch_up();
  LammpsAccess::prepare_migration(*lmp);
  const double before = traffic->found_outside;
  settle();
  if (comm->me == 0 && traffic->found_outside > before)
    utils::logmesg(lmp, "Deleted {} platelets outside the flow\n", traffic->found_outside - before);
}

// For fixes that read velocities in their setup(), which may come before ours.
void FixPlateletFlow::setup_pre_force(int /*vflag*/)
{
  measure();
}

void FixPlateletFlow::setup(int /*vflag*/)
{
  if (settings->pushed) measure();
}

void FixPlateletFlow::initial_integrate(int /*vflag*/)
{
  const bool skipped_set_up = !caught_up;
  if (skipped_set_up) {
    if (!PlateletOwner::of(lmp, who).set_up)
      error->all(FLERR, Error::NOLASTLINE, "{}: replicate requires run with pre yes", who);
    const LammpsAccess::StepBack back(*lmp);
    catch_up();
    if (settings->pushed) traffic->loads.restore();
    LammpsAccess::prepare_migration(*lmp);
  }
  OutputChecks::check_due_vtk_dumps(*lmp);
  const Flow fluid = flow(-0.5 * update->dt);    // the clock already shows the end of the step
  const Carrier mover = carrier(fluid);
  const bool changed = traffic->handle(mover, mover.advance(update->dt), !settings->neighbors);
  settings->economise();

  // One that has stopped must be gone before anything counts it or collides with it.
  const bool due =
      settings->neighbors || settings->pushed ? Communicator(world).any(changed) : false;
  if (due || skipped_set_up || settings->platelets_read() ||
      (!settings->neighbors && update->ntimestep % MIGRATION_INTERVAL == 0))
    next_reneighbor = update->ntimestep;
}

void FixPlateletFlow::settle()
{
  const Flow fluid = flow();
  reporting(error, FLERR, who, [&] { traffic->settle(carrier(fluid)); });
  settled_step = update->ntimestep;
}

void FixPlateletFlow::pre_exchange()
{
  settings->clear_forces();    // atoms arrive without one
  settle();
}

// A stock fix may have inserted atoms.
void FixPlateletFlow::post_neighbor()
{
  if (modify->n_pre_exchange > 1) reporting(error, FLERR, who, [&] { evaluate_network(); });
}

void FixPlateletFlow::final_integrate()
{
  if (settings->always_read || settings->platelets_read()) measure();
}

void FixPlateletFlow::measure()
{
  const Flow fluid = flow();
  const double turning = carrier(fluid).measure(triples(atom->v), triples(atom->omega));
  fastest_turning = std::max(fastest_turning, turning);
  measured_step = update->ntimestep;
}

// A run that fix halt or a timeout has cut short ends with work undone.
void FixPlateletFlow::post_run()
{
  settings->restore();
  caught_up = false;
  if (settings->pushed) traffic->loads.remember();
  if (update->whichflag != 1) return;
  if (settled_step != update->ntimestep && !settings->neighbors) settle();
  if (measured_step != update->ntimestep) measure();
  const double turn = Communicator(world).most(std::exchange(fastest_turning, 0.0)) * update->dt;
  if (turn > LARGEST_TURN && !std::exchange(warned_of_step, true) && comm->me == 0)
    error->warning(FLERR,
                   "{}: the flow turns a platelet by {:.3g} radians in one step, which is "
                   "inaccurate. Use a timestep below {:.3g}",
                   who, turn, update->dt * LARGEST_TURN / turn);
}

double FixPlateletFlow::compute_vector(int n)
{
  return n == 0 ? traffic->left : traffic->found_outside;
}

void FixPlateletFlow::write_restart(FILE *file)
{
  if (comm->me != 0) return;
  const double record[RESTART_SIZE] = {RESTART_VERSION, static_cast<double>(update->ntimestep),
                                       LammpsAccess::simulation_time(*lmp), traffic->left,
                                       traffic->found_outside};
  const int size = sizeof(record);
  fwrite(&size, sizeof(size), 1, file);
  fwrite(record, sizeof(record), 1, file);
}

void FixPlateletFlow::restart(char *buffer)
{
  const auto *record = reinterpret_cast<const double *>(buffer);
  if (record[VERSION] != RESTART_VERSION)
    error->all(FLERR, "{}: its restart record has format version {}, but this release reads {}",
               who, record[VERSION], RESTART_VERSION);
  saved_clock = {static_cast<bigint>(record[STEP]), record[TIME]};
  traffic->left = record[LEFT];
  traffic->found_outside = record[OUTSIDE];
}

double FixPlateletFlow::memory_usage()
{
  return series->bytes();
}
