#include "engine/contact_sums.h"

namespace Cardiac {
namespace {

// The stiffness and damping matrices of one cell against fixed neighbours.
struct Blocks {
  using Matrix = std::array<std::array<double, FREEDOMS>, FREEDOMS>;
  Matrix stiffness{}, damping{};

  // A spring and a dashpot that act along `line`, at `arm` from the middle of the cell.
  void add(const Vec2<double> &arm, const Vec2<double> &line, double k, double c)
  {
    const std::array<double, FREEDOMS> lever{line.x, line.y, arm.cross(line)};
    for (int i = 0; i < FREEDOMS; ++i)
      for (int j = 0; j < FREEDOMS; ++j) {
        stiffness[i][j] += k * lever[i] * lever[j];
        damping[i][j] += c * lever[i] * lever[j];
      }
  }

  void merge(const Blocks &other)
  {
    for (int i = 0; i < FREEDOMS; ++i)
      for (int j = 0; j < FREEDOMS; ++j) {
        stiffness[i][j] += other.stiffness[i][j];
        damping[i][j] += other.damping[i][j];
      }
  }

  // Gershgorin's bound on each row, doubled because neighbours move too, in the stability limit
  // of Verlet's step for a damped oscillator.
  double stable_step(double mass, double gyration) const
  {
    const std::array<double, FREEDOMS> inertia{mass, mass, mass * gyration};
    double step = HUGE_VAL;
    for (int i = 0; i < FREEDOMS; ++i) {
      double k = 0.0, c = 0.0;
      for (int j = 0; j < FREEDOMS; ++j) {
        k += 2.0 * abs(stiffness[i][j]) / sqrt(inertia[i] * inertia[j]);
        c += 2.0 * abs(damping[i][j]) / sqrt(inertia[i] * inertia[j]);
      }
      step = min(4.0 / (c + sqrt(c * c + 4.0 * k)), step);
    }
    return step;
  }
};

// Of each slot; 0 for a single disc.
std::vector<std::array<double, 2>> resizing_rates(Engine &engine)
{
  engine.bodies->write_back();
  return engine.map.collect([](const Cell &cell) -> std::array<double, 2> {
    const Clump &shape = cell.body.shape;
    if (shape.discs == 1) return {};
    const Resizing<double> rates(shape.discs, shape.area(), shape.radius, shape.spacing);
    return {rates.spacing, rates.radius};
  });
}

// Adds up term(report, along, across) for both cells of each contact. The last two are how far the
// contact closes and slides for a unit more of that cell's length.
template <class Term> std::vector<double> sum_by_length(Engine &engine, const Term &term)
{
  const auto rates = resizing_rates(engine);
  std::vector<double> sums(engine.map.slots(), 0.0);
  engine.contacts->for_each([&](const Contacts::Report &report) {
    const auto add = [&](int slot, int disc, const Vec2<double> &toward) {
      const auto [spacing, radius] = rates[slot];
      const Vec2<double> moves = (toward * (Clump{engine.traits[slot].discs}.place(disc) * spacing))
                                     .seen_from(report.state.normal);
      sums[slot] += term(report, moves.x + radius, moves.y);
    };
    add(report.slot, report.contact.disc, report.pair.axis_a);
    add(report.partner, report.contact.partner_disc, report.pair.axis_b * -1.0);
  });
  engine.map.add_up(sums);
  return sums;
}

}    // namespace

double stable_step(Engine &engine)
{
  const CellMap &map = engine.map;
  std::vector<Blocks> blocks(map.slots());
  engine.contacts->for_each([&](const Contacts::Report &report) {
    const Vec2<double> normal = report.state.normal;
    const Vec2<double> arm = report.state.arm + normal * report.state.reach;
    for (const auto &[slot, from_middle] :
         {std::pair(report.slot, arm), std::pair(report.partner, arm - report.pair.offset)}) {
      blocks[slot].add(from_middle, normal, normal_stiffness(report.state, report.law),
                       report.law.cn);
      blocks[slot].add(from_middle, normal.left(), report.law.ks, report.law.cs);
    }
  });
  map.reverse(blocks, [](Blocks &sum, const Blocks &part) { sum.merge(part); });
  double step = HUGE_VAL;
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (engine.plan.motion_of(cell))
      step = min(blocks[slot].stable_step(cell.body.mass, cell.rest_shape.gyration()), step);
  });
  return map.team.least(step);
}

// Euler's step feeds a spring k the energy that a dashpot of k times the step would take. The
// neighbours' lengths move too, which at most doubles k.
double stable_load_step(Engine &engine)
{
  const Plan &plan = engine.plan;
  const std::vector<double> stiffness =
      sum_by_length(engine, [](const Contacts::Report &report, double along, double across) {
        return normal_stiffness(report.state, report.law) * square(along) +
               report.law.ks * square(across);
      });
  double step = HUGE_VAL;
  engine.map.for_each_cell([&](int slot, const Cell &cell) {
    const Plan::Motion *motion = plan.motion_of(cell);
    const Membrane *membrane = plan.membrane_of(cell);
    if (!motion || !motion->loaded || !membrane || stiffness[slot] == 0.0) return;
    const double dashpot =
        membrane->model.damping(membrane->parameters(cell.values.data()).data()) * plan.kpa *
        motion->section_of(cell) / cell.rest_shape.length();
    step = min(step, dashpot / (2.0 * stiffness[slot]));
  });
  return engine.map.team.least(step);
}

std::vector<double> tensions(Engine &engine)
{
  if (!engine.contacts) return std::vector<double>(engine.map.slots(), 0.0);
  return sum_by_length(engine, [](const Contacts::Report &report, double along, double across) {
    return report.state.normal_force * along + report.state.shear_force * across;
  });
}

}    // namespace Cardiac
