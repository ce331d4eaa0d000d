// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/measures/material_readout.h"

namespace Cardiac {
namespace {

enum MaterialQuantity {
  GREEN_STRAINS,
  CAUCHY_STRESSES = 6,
  FIBER_STRAIN = 12,
  FIBER_STRESS,
  FIBER_FORCE,
  DILATION,
  TERRITORY
};

// Cauchy's, in a frame.
Symmetric<double> true_stress(const Continuum::Local &cell, const Matrix &frame)
{
  const Matrix F = cell.whole_gradient(), seen = frame.transposed() * F;
  return seen.transposed().products((seen * cell.stress).transposed()) * (1.0 / F.determinant());
}

double material_value(int quantity, const Continuum::Local &cell, const Cell &record, double kpa)
{
  const Matrix F = cell.whole_gradient();
  if (quantity < CAUCHY_STRESSES)
    return 0.5 * (F.squared() - Symmetric<double>::identity())[quantity];
  const auto stress = [&](int i) { return true_stress(cell, frame_along(F.f, F.s))[i] / kpa; };
  switch (quantity) {
  case FIBER_STRAIN:
    return F.f.norm() - 1.0;
  case FIBER_STRESS:
    return stress(0);
  case FIBER_FORCE:
    return stress(0) * kpa * F.determinant() * cell.volume /
           ((cell.from_rest * record.rest_axis).norm() * record.rest_shape.length());
  case DILATION:
    return F.determinant() - 1.0;
  case TERRITORY:
    return cell.volume;
  default:
    return stress(quantity - CAUCHY_STRESSES);
  }
}

}    // namespace

const Words &material_quantities()
{
  static const Words names{"strain_ff", "strain_ss", "strain_nn", "strain_fs", "strain_fn",
                           "strain_sn", "stress_ff", "stress_ss", "stress_nn", "stress_fs",
                           "stress_fn", "stress_sn", "strain",    "stress",    "tension",
                           "dilation",  "territory"};
  return names;
}

std::vector<double> read_material(Engine &engine, int quantity)
{
  Continuum &material = *engine.find<Continuum>();
  std::vector<double> values(engine.map.own_slots(), 0.0);
  engine.map.for_each_cell([&](int slot, const Cell &cell) {
    values[slot] = material_value(quantity, material.local(slot), cell, engine.plan.kpa);
  });
  return values;
}

std::array<double, 7> energy_and_virial(const Continuum::Local &cell)
{
  const Symmetric<double> virial = true_stress(cell, frame_along({1, 0, 0}, {0, 1, 0})) *
                                   (-cell.volume * cell.whole_gradient().determinant());
  return {cell.energy, virial.ff, virial.ss, virial.nn, virial.fs, virial.fn, virial.sn};
}

}    // namespace Cardiac
