// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Sums over each cell's contacts that are made on the host, now and then.

#include "engine/mechanics/contacts.h"

namespace Cardiac {
namespace {

// The bound of the mechanics falls by up to 13% during a beat.
constexpr double MECHANICAL_MARGIN = 0.8;

// The stiffness and damping matrices of one cell against fixed neighbours.
template <int D> struct Blocks {
  static constexpr int FREEDOMS = Space{D}.freedoms();
  using Matrix = std::array<std::array<double, FREEDOMS>, FREEDOMS>;
  Matrix stiffness{}, damping{};

  // A spring and a dashpot that act along `line`, at `arm` from the middle of the cell.
  void add(const Vec3 &arm, const Vec3 &line, double k, double c)
  {
    std::array<double, FREEDOMS> lever{};
    const Vec3 moment = arm.cross(line);
    for (int i = 0; i < FREEDOMS; ++i)
      lever[i] = i < D ? line[i] : moment[Space{D}.among_six(i) - 3];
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
  double stable_step(double mass, const Clump &shape) const
  {
    std::array<double, FREEDOMS> inertia{};
    inertia.fill(mass * shape.gyration());
    std::fill_n(inertia.begin(), D, mass);
    if constexpr (D == 3) inertia[D] = mass * shape.axial_gyration();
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

// A solid cell's blocks are in its own frame, where its inertia is diagonal.
template <int D> double stable_step_in(Engine &engine)
{
  const CellMap &map = engine.map;
  std::vector<Blocks<D>> blocks(map.slots());
  std::vector<Frame<3, double>> frames;
  if (D == 3)
    frames = engine.records(Aspect::POSITIONS).collect([](const Cell &cell) {
      return cell.body.frame();
    });
  engine.find<Contacts>()->for_each([&](const Contacts::Report &report) {
    const ContactView &contact = report.state;
    const Vec3 arm = contact.arm + contact.normal * contact.reach,
               across = level_side(contact.normal);
    for (const int slot : {0, 1}) {
      const int cell = slot == 0 ? report.slot : report.partner;
      const auto own = [&](const Vec3 &lab) { return D == 3 ? in_frame(frames[cell], lab) : lab; };
      const Vec3 from_middle = own(slot == 0 ? arm : arm - contact.offset);
      blocks[cell].add(from_middle, own(contact.normal), contact.stiffness, report.law.cn);
      blocks[cell].add(from_middle, own(across), report.law.ks, report.law.cs);
      if (D == 3)
        blocks[cell].add(from_middle, own(contact.normal.cross(across)), report.law.ks,
                         report.law.cs);
    }
  });
  map.reverse(blocks, [](Blocks<D> &sum, const Blocks<D> &part) { sum.merge(part); });
  double step = HUGE_VAL;
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (engine.plan.motion_of(cell))
      step = min(blocks[slot].stable_step(cell.body.mass, cell.rest_shape), step);
  });
  return map.ranks.least(step);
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

}    // namespace

std::vector<StepLimit> Contacts::step_limits()
{
  const Plan &plan = engine.plan;
  const double bound =
      with_dimension(plan.dimension, [&](auto d) { return stable_step_in<d>(engine); });
  std::vector<StepLimit> limits{{"mechanics", MECHANICAL_MARGIN * bound, bound}};
  if (plan.loaded()) {
    const double for_load = stable_load_step(engine) * plan.ms / plan.every;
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
