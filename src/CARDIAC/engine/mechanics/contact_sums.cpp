// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Sums over each cell's contacts that are made on the host, now and then.

#include "engine/mechanics/contacts.h"

namespace Cardiac {
namespace {

// The bound of the mechanics falls by up to 13% during a beat.
constexpr double MECHANICAL_MARGIN = 0.8;

// Of each slot; 0 for a single disc.
std::vector<std::array<double, 2>> resizing_rates(Engine &engine)
{
  return engine.records(Aspect::POSITIONS).collect([](const Cell &cell) -> std::array<double, 2> {
    const Clump &shape = cell.body.shape;
    if (shape.discs == 1) return {};
    return with_dimension(shape.solid ? 3 : 2, [&](auto d) {
      const Resizing<d, double> rates(shape.discs, shape.content(), shape.radius, shape.spacing);
      return std::array{rates.spacing, rates.radius};
    });
  });
}

// Adds up term(report, closing) for both cells of each contact, where `closing` is how that cell's
// surface moves at the contact, as a's would, for a unit more of its length.
template <class Term> std::vector<double> sum_by_length(Engine &engine, const Term &term)
{
  const auto rates = resizing_rates(engine);
  std::vector<double> sums(engine.map.slots(), 0.0);
  engine.find<Contacts>()->for_each([&](const Contacts::Report &report) {
    const auto add = [&](int slot, int disc, const Vec3 &toward) {
      const auto [spacing, radius] = rates[slot];
      const double place = Clump{engine.traits[slot].discs}.place(disc);
      sums[slot] += term(report, toward * (place * spacing) + report.state.normal * radius);
    };
    add(report.slot, report.contact.disc, report.state.axis_a);
    add(report.partner, report.contact.partner_disc, report.state.axis_b * -1.0);
  });
  engine.map.add_up(sums);
  return sums;
}

// One over the root of each own slot's inertia, as [slot][freedom]; 0 for a cell that does not
// move.
std::vector<double> inverse_root_inertias(Engine &engine, const Space &space)
{
  std::vector<double> roots(Offset(engine.map.own_slots()) * space.freedoms(), 0.0);
  Gyrations gyrations;
  engine.map.for_each_cell([&](int slot, const Cell &cell) {
    const Plan::Motion *motion = engine.plan.motion_of(cell);
    if (!motion) return;
    const auto [across, axial] = gyrations.of(cell.rest_shape);
    for (int i = 0; i < space.freedoms(); ++i) {
      const double arm = i < space.dimension ? 1.0 : (i == 3 ? axial : across);
      roots[Offset(slot) * space.freedoms() + i] =
          1.0 / sqrt(cell.body.mass * arm * motion->inertia_of(i));
    }
  });
  return roots;
}

// Gershgorin's bound on each row of a cell's matrices, doubled because neighbours move too, in the
// stability limit of Verlet's step for a damped oscillator.
double stable_step(Engine &engine, Contacts &contacts)
{
  const Space space{engine.plan.dimension};
  const std::vector<double> roots = inverse_root_inertias(engine, space);
  const auto bound = [&](const Reading &row, int freedom, int slot) {
    const double *own = &roots[Offset(slot) * space.freedoms()];
    double sum = 0.0;
    for (int j = 0; j < space.freedoms(); ++j) sum += abs(row[j][slot]) * own[j];
    return 2.0 * sum * own[freedom];
  };
  double step = HUGE_VAL;
  std::vector<double> k(engine.map.own_slots());
  for (int freedom = 0; freedom < space.freedoms(); ++freedom)
    for (const bool damping : {false, true}) {
      const Reading row = contacts.sum(MatrixRow{freedom, damping}).read();
      for (int slot = 0; slot < engine.map.own_slots(); ++slot)
        if (const double c = bound(row, freedom, slot); damping)
          step = min(4.0 / (c + sqrt(c * c + 4.0 * k[slot])), step);
        else
          k[slot] = c;
    }
  return engine.map.ranks.least(step);
}

// Euler's step feeds a spring k the energy that a dashpot of k times the step would take. The
// neighbours' lengths move too, which at most doubles k. The result is a cell step, in ms.
double stable_load_step(Engine &engine)
{
  const Plan &plan = engine.plan;
  const std::vector<double> stiffness =
      sum_by_length(engine, [](const Contacts::Report &report, const Vec3 &closing) {
        const double along = square(closing.dot(report.state.normal));
        return report.state.stiffness * along + report.law.ks * (closing.dot(closing) - along);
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
  return engine.map.ranks.least(step);
}

// A calm cell feels its load only once in a long step.
void check_long_steps(const Plan &plan, double safe)
{
  for (const ModelCells &part : plan.electrics)
    if (const int stride = plan.stride_of(part);
        stride > 1 && part.membrane->model.contracts && stride * plan.cell_step() > 2.0 * safe)
      throw Failure("the long steps of entry ", part.membrane->name, ", ",
                    stride * plan.cell_step() * plan.ms,
                    ", are not stable for the load. Give fix cardiac/cell the keyword longest ",
                    safe * plan.ms);
}

}    // namespace

std::vector<StepLimit> Contacts::step_limits()
{
  const Plan &plan = engine.plan;
  const double bound = stable_step(engine, *this);
  std::vector<StepLimit> limits{{"mechanics", MECHANICAL_MARGIN * bound, bound}};
  if (plan.loaded()) {
    const double cell_step = stable_load_step(engine), for_load = cell_step * plan.ms / plan.every;
    check_long_steps(plan, cell_step);
    limits.push_back({"load", for_load, 2.0 * for_load});
  }
  return limits;
}

std::vector<double> Contacts::tensions()
{
  return sum_by_length(engine, [](const Contacts::Report &report, const Vec3 &closing) {
    return report.state.force.dot(closing);
  });
}

}    // namespace Cardiac
