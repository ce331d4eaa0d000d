// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The Stokes resistance of a platelet that moves in its own x-y plane, about the origin of its
// shape and divided by the viscosity. With du and dw the fluid's velocity and spin relative to the
// body, and E the rate of strain, all in the body's frame:
//   Fx = Kx dux + Cz dw + Gx Exy,   Fy = Ky duy + Gy Exx,   Tz = Cz dux + Qz dw + Hz Exy

#ifndef LMP_PLATELET_RESISTANCE_H
#define LMP_PLATELET_RESISTANCE_H

#include <array>

namespace Platelet {

// Equation 6 of the paper has no G, no H and no Cz in the force.
enum class Model { FULL, EQUATION_6 };

// How a free body answers strain: dphi/dt = w + bretherton Exy, and slip = (along Exy, across Exx).
template <class T> struct Drift {
  T bretherton, along, across;
};

// What a force f and a torque t add: (xx fx + xt t, yy fy) to the velocity, tx fx + tt t to
// dphi/dt.
template <class T> struct Mobility {
  T xx, yy, xt, tx, tt;
};

struct Resistance {
  static constexpr int COUNT = 7;
  static constexpr std::array<const char *, COUNT> NAMES = {"Kx", "Ky", "Qz", "Cz",
                                                            "Gx", "Gy", "Hz"};
  double kx, ky, qz, cz, gx, gy, hz;

  static Resistance from(const double *values)
  {
    return {values[0], values[1], values[2], values[3], values[4], values[5], values[6]};
  }
  std::array<double, COUNT> values() const { return {kx, ky, qz, cz, gx, gy, hz}; }

  // Of the same shape, with every length multiplied.
  Resistance scaled(double factor) const
  {
    const double area = factor * factor, volume = area * factor;
    return {kx * factor, ky * factor, qz * volume, cz * area, gx * area, gy * area, hz * volume};
  }

  double determinant() const { return kx * qz - cz * cz; }
  bool dissipates() const { return kx > 0.0 && ky > 0.0 && determinant() > 0.0; }

  Drift<double> drift() const
  {
    return {(kx * hz - cz * gx) / determinant(), (qz * gx - cz * hz) / determinant(), gy / ky};
  }

  Mobility<double> mobility(Model model, double viscosity) const
  {
    const bool full = model == Model::FULL;
    const double inverse = 1.0 / (viscosity * (full ? determinant() : kx * qz));
    return {qz * inverse, 1.0 / (viscosity * ky), full ? -cz * inverse : 0.0, -cz * inverse,
            kx * inverse};
  }
};

}    // namespace Platelet

#endif
