// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "particle/quantities.h"

#include "util/text.h"

namespace Platelet {
namespace {

using P = const Observed &;

template <double Resistance::*COEFFICIENT> double with_viscosity(P p)
{
  return p.viscosity * p.resistance.*COEFFICIENT;
}

// That of the spheroid which tumbles alike; 0 for a body that does not tumble.
double aspect_ratio(P p)
{
  const double b = p.resistance.drift().bretherton;
  return std::abs(b) < 1.0 ? std::sqrt((1.0 + b) / (1.0 - b)) : 0.0;
}

template <double Pose<double>::*COMPONENT> double held(P p)
{
  return p.viscosity * load_when_held(p.resistance, p.model, p.fluid, heading_of(p.phi)).*COMPONENT;
}

// clang-format off
const Quantity QUANTITIES[] = {
    {"phi",       Needs::SHAPE,      [](P p) { return p.phi; }},
    {"Lx",        Needs::SHAPE,      [](P p) { return p.shape.lx; }},
    {"Ly",        Needs::SHAPE,      [](P p) { return p.shape.ly; }},
    {"Lz",        Needs::SHAPE,      [](P p) { return p.shape.lz; }},
    {"alpha_top", Needs::SHAPE,      [](P p) { return p.shape.top; }},
    {"alpha_bot", Needs::SHAPE,      [](P p) { return p.shape.bottom; }},
    {"volume",    Needs::SHAPE,      [](P p) { return p.shape.volume(); }},
    {"yc",        Needs::SHAPE,      [](P p) { return p.shape.centroid(); }},
    {"Jz",        Needs::SHAPE,      [](P p) { return p.shape.polar_moment(); }},
    {"shapex",    Needs::SHAPE,      [](P p) { return 0.5 * p.shape.lx; }},
    {"shapey",    Needs::SHAPE,      [](P p) { return 0.5 * p.shape.ly; }},
    {"shapez",    Needs::SHAPE,      [](P p) { return 0.5 * p.shape.lz; }},
    {"quatw",     Needs::SHAPE,      [](P p) { return std::cos(0.5 * p.phi); }},
    {"quati",     Needs::SHAPE,      [](P) { return 0.0; }},
    {"quatj",     Needs::SHAPE,      [](P) { return 0.0; }},
    {"quatk",     Needs::SHAPE,      [](P p) { return std::sin(0.5 * p.phi); }},
    {"Kx",        Needs::RESISTANCE, with_viscosity<&Resistance::kx>},
    {"Ky",        Needs::RESISTANCE, with_viscosity<&Resistance::ky>},
    {"Qz",        Needs::RESISTANCE, with_viscosity<&Resistance::qz>},
    {"Cz",        Needs::RESISTANCE, with_viscosity<&Resistance::cz>},
    {"Gx",        Needs::RESISTANCE, with_viscosity<&Resistance::gx>},
    {"Gy",        Needs::RESISTANCE, with_viscosity<&Resistance::gy>},
    {"Hz",        Needs::RESISTANCE, with_viscosity<&Resistance::hz>},
    {"B",         Needs::RESISTANCE, [](P p) { return p.resistance.drift().bretherton; }},
    {"bx",        Needs::RESISTANCE, [](P p) { return p.resistance.drift().along; }},
    {"by",        Needs::RESISTANCE, [](P p) { return p.resistance.drift().across; }},
    {"r",         Needs::RESISTANCE, aspect_ratio},
    {"ux",        Needs::FLOW,       [](P p) { return p.fluid.u; }},
    {"uy",        Needs::FLOW,       [](P p) { return p.fluid.v; }},
    {"vorticity", Needs::FLOW,       [](P p) { return 2.0 * p.fluid.spin; }},
    {"shear",     Needs::FLOW,       [](P p) { return 2.0 * std::hypot(p.fluid.stretch, p.fluid.shear); }},
    {"Fx",        Needs::FLOW,       held<&Pose<double>::x>},
    {"Fy",        Needs::FLOW,       held<&Pose<double>::y>},
    {"Tz",        Needs::FLOW,       held<&Pose<double>::phi>}};
// clang-format on

}    // namespace

const Quantity &quantity_named(const std::string &name)
{
  Cardiac::Words names;
  for (const Quantity &quantity : QUANTITIES) {
    if (name == quantity.name) return quantity;
    names.emplace_back(quantity.name);
  }
  throw Cardiac::Failure(Cardiac::unknown_name("quantity", name, names));
}

}    // namespace Platelet
