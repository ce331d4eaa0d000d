// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What can be read of a platelet by name.

#ifndef LMP_PLATELET_QUANTITIES_H
#define LMP_PLATELET_QUANTITIES_H

#include "particle/motion.h"
#include "particle/shape.h"

#include <vector>

namespace Platelet {

struct Observed {
  Shape shape;
  double phi;
  Resistance resistance{};
  double viscosity = 0.0;
  Model model = Model::FULL;
  Ambient<double> fluid{};
};

// Each includes those before it.
enum class Needs { SHAPE, RESISTANCE, FLOW };

struct Quantity {
  const char *name;
  Needs needs;
  double (*of)(const Observed &);
};

const Quantity &quantity_named(const std::string &name);

}    // namespace Platelet

#endif
