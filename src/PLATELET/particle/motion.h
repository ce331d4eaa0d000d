// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// How a platelet without inertia moves. T is a double, or holds one platelet in each SIMD lane.

#ifndef LMP_PLATELET_MOTION_H
#define LMP_PLATELET_MOTION_H

#include "particle/resistance.h"
#include "util/lanes.h"

namespace Platelet {

// A position and an angle; also their rates, or a force and a torque.
template <class T> struct Pose {
  T x, y, phi;

  CARDIAC_INLINE Pose advanced(const Pose &rate, double time) const
  {
    return {x + time * rate.x, y + time * rate.y, phi + time * rate.phi};
  }
};

// The undisturbed flow at a point: velocity, half the vorticity, (Exx - Eyy)/2 and Exy.
template <class T> struct Ambient {
  T u, v, spin, stretch, shear;
};

// The direction of the body's x axis.
template <class T> struct Heading {
  T cos, sin;

  // For the small angle of half a step; the error is of its fourth power.
  CARDIAC_INLINE Heading turned(const T &angle) const
  {
    const T half_square = 0.5 * angle * angle;
    const T c = 1.0 - half_square, s = angle * (1.0 - half_square * (1.0 / 3.0));
    return {cos * c - sin * s, sin * c + cos * s};
  }

  CARDIAC_INLINE Pose<T> to_lab(const Pose<T> &body) const
  {
    return {cos * body.x - sin * body.y, sin * body.x + cos * body.y, body.phi};
  }
  CARDIAC_INLINE Pose<T> to_body(const Pose<T> &lab) const
  {
    return {cos * lab.x + sin * lab.y, cos * lab.y - sin * lab.x, lab.phi};
  }

  // Exx and Exy in the body's frame.
  CARDIAC_INLINE std::array<T, 2> strain(const Ambient<T> &flow) const
  {
    const T cos2 = cos * cos - sin * sin, sin2 = 2.0 * sin * cos;
    return {flow.stretch * cos2 + flow.shear * sin2, flow.shear * cos2 - flow.stretch * sin2};
  }
};

inline Heading<double> heading_of(double phi)
{
  return {std::cos(phi), std::sin(phi)};
}

// A platelet on which only the fluid acts.
template <class T> struct FreeBody {
  Drift<T> drift;

  CARDIAC_INLINE Pose<T> rate(const Ambient<T> &flow, const Heading<T> &heading) const
  {
    const auto [xx, xy] = heading.strain(flow);
    const Pose<T> slip =
        heading.to_lab({drift.along * xy, drift.across * xx, drift.bretherton * xy});
    return {flow.u + slip.x, flow.v + slip.y, flow.spin + slip.phi};
  }
};

// One that also bears a force and a torque, given in the lab's frame.
template <class T> struct LoadedBody {
  FreeBody<T> free;
  Mobility<T> mobility;
  Pose<T> load;

  CARDIAC_INLINE Pose<T> rate(const Ambient<T> &flow, const Heading<T> &heading) const
  {
    const Pose<T> f = heading.to_body(load);
    const Pose<T> push = heading.to_lab({mobility.xx * f.x + mobility.xt * f.phi, mobility.yy * f.y,
                                         mobility.tx * f.x + mobility.tt * f.phi});
    return free.rate(flow, heading).advanced(push, 1.0);
  }
};

// The force and torque on a platelet that is held still, divided by the viscosity.
inline Pose<double> load_when_held(Resistance body, Model model, const Ambient<double> &flow,
                                   const Heading<double> &heading)
{
  const double coupling = body.cz;
  if (model == Model::EQUATION_6) body.cz = body.gx = body.gy = body.hz = 0.0;
  const Pose<double> slip = heading.to_body({flow.u, flow.v, flow.spin});
  const auto [xx, xy] = heading.strain(flow);
  return heading.to_lab({body.kx * slip.x + body.cz * slip.phi + body.gx * xy,
                         body.ky * slip.y + body.gy * xx,
                         coupling * slip.x + body.qz * slip.phi + body.hz * xy});
}

}    // namespace Platelet

#endif
