// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The bonded linear contact between two discs (eqs 12-23), and two options that are not in the
// paper.

#ifndef LMP_CARDIAC_CONTACT_LAW_H
#define LMP_CARDIAC_CONTACT_LAW_H

#include "tissue/space.h"

namespace Cardiac {

// The rest gap of a broken contact, and of a lane that has none.
constexpr double NO_CONTACT = HUGE_VAL;

// As given to pair_coeff.
struct ContactCoefficients {
  double kn = 0.0, ks = 0.0, beta_n = 0.0, beta_s = 0.0;
  double tensile_strength = HUGE_VAL, shear_strength = HUGE_VAL;
  double side_kn = kn, side_ks = ks;    // of cells that do not lie end to end
  double stiffening = 0.0;              // 1 / (the extension at which the force has doubled)^2
  bool history_free = false;

  bool stiffens() const { return stiffening > 0.0; }
  bool has_options() const { return stiffening > 0.0 || history_free; }
  bool breakable() const { return tensile_strength < HUGE_VAL || shear_strength < HUGE_VAL; }
  // Multiplies every force. Bonds break where they did.
  void scale(double factor)
  {
    for (double *stiffness : {&kn, &ks, &side_kn, &side_ks}) *stiffness *= factor;
    for (double *ratio : {&beta_n, &beta_s}) *ratio *= sqrt(factor);
    if (factor == 0.0) return;
    for (double *strength : {&tensile_strength, &shear_strength}) *strength *= factor;
  }
};

// The same for one pair of cells, whose masses set the dashpots.
template <class T> struct ContactLaw {
  T kn, ks, cn, cs, tensile_strength, shear_strength, stiffening, history_free;
};
constexpr std::size_t LAW_NUMBERS = sizeof(ContactLaw<double>) / sizeof(double);

inline ContactLaw<double> contact_law(const ContactCoefficients &c, double mass_a, double mass_b,
                                      bool end_to_end = true)
{
  const double reduced = mass_a * mass_b / (mass_a + mass_b);    // eq 22
  const double kn = end_to_end ? c.kn : c.side_kn, ks = end_to_end ? c.ks : c.side_ks;
  return {kn,
          ks,
          2.0 * c.beta_n * sqrt(reduced * kn),
          2.0 * c.beta_s * sqrt(reduced * ks),
          c.tensile_strength,
          c.shear_strength,
          c.stiffening,
          c.history_free ? 1.0 : 0.0};
}

// A cell as its contacts see it. The disc at `place` is at position + place * step.
template <int D, class T> struct MovingClump {
  Vec<D, T> position, velocity, step, step_rate;
  Turn<D, T> spin;
  T radius, radius_rate;
  Frame<D, T> frame{};
};

// What all contacts between the cells a and b share.
template <int D, class T> struct ClumpPair {
  Vec<D, T> offset, offset_rate, step_a, step_b, step_rate_a, step_rate_b;
  Frame<D, T> frame_a, frame_b;
  T radii, radii_rate, half_excess;
  Turn<D, T> mean_spin, rolling;

  CARDIAC_INLINE ClumpPair(const MovingClump<D, T> &a, const MovingClump<D, T> &b) :
      offset(b.position - a.position), offset_rate(b.velocity - a.velocity), step_a(a.step),
      step_b(b.step), step_rate_a(a.step_rate), step_rate_b(b.step_rate), frame_a(a.frame),
      frame_b(b.frame), radii(a.radius + b.radius), radii_rate(a.radius_rate + b.radius_rate),
      half_excess(0.5 * (a.radius - b.radius)), mean_spin((a.spin + b.spin) * T(0.5)),
      rolling((a.spin - b.spin) * half_excess)
  {
  }
};

// One contact, evaluated. Forces are those on a; the normal points from a to b. A force across the
// normal is kept as the Turn whose cross product with the normal it is.
template <int D, class T> struct ContactState {
  Vec<D, T> arm;    // from the middle of a to its disc
  Vec<D, T> normal;
  T distance;     // between the discs' centres
  T reach;        // from a's disc to the contact point, which is midway between the surfaces
  T extension;    // of the normal spring
  T spring;       // its force
  T normal_force;
  Turn<D, T> shear, shear_force;    // of the shear spring, and with its dashpot

  // The shear spring is wound on by `dt`; with 0 the contact is only looked at.
  CARDIAC_INLINE ContactState(const ClumpPair<D, T> &pair, const ContactLaw<T> &law,
                              const T &place_a, const T &place_b, const T &rest_gap,
                              const Turn<D, T> &last_shear, double dt) :
      arm(pair.step_a * place_a)
  {
    // The root and the division take long, so they run side by side, and little waits for them.
    const Vec<D, T> between = pair.offset + pair.step_b * place_b - arm;
    const T squared = between.dot(between);
    distance = sqrt(squared);
    const T per_distance = distance * (1.0 / squared);
    normal = between * per_distance;
    reach = 0.5 * distance + pair.half_excess;
    extension = distance - (pair.radii + rest_gap);

    const Vec<D, T> parting =
        pair.offset_rate + pair.step_rate_b * place_b - pair.step_rate_a * place_a;
    const T opening = between.dot(parting) * per_distance - pair.radii_rate;
    const Turn<D, T> sliding = untwisted<D, T>(
        between.cross(parting) * per_distance - (pair.mean_spin * distance + pair.rolling), normal);
    shear = last_shear;
    if constexpr (D == 3)    // it turns with the pair
      shear = untwisted<D, T>(shear + pair.mean_spin.cross(shear) * T(dt), normal);
    shear = shear + sliding * (law.ks * dt);
    spring = law.kn * extension;
    normal_force = spring + law.cn * opening;
    shear_force = shear + sliding * law.cs;
  }

  // The rest normals are in the frames of a and of b.
  CARDIAC_INLINE void add_options(const ClumpPair<D, T> &pair, const ContactLaw<T> &law,
                                  const Vec<D, T> &rest_a, const Vec<D, T> &rest_b)
  {
    const T stiffer = spring * law.stiffening * square(extension);
    spring += stiffer;
    normal_force += stiffer;
    const Vec<D, T> rest =
        pair.frame_a.to_lab(rest_a) * reach + pair.frame_b.to_lab(rest_b) * (distance - reach);
    const Turn<D, T> chosen =
        select_turn<D, T>(law.history_free > T(0.0), rest.cross(normal) * law.ks, shear);
    shear_force = shear_force + (chosen - shear);
    shear = chosen;
  }

  CARDIAC_INLINE Vec<D, T> force() const
  {
    return normal * normal_force + swept(shear_force, normal);
  }
  // On a's disc, about its centre.
  CARDIAC_INLINE Turn<D, T> twist() const { return shear_force * reach; }
  // On a, about its middle.
  CARDIAC_INLINE Turn<D, T> torque() const { return arm.cross(force()) + twist(); }

  // In the springs.
  CARDIAC_INLINE T energy(const ContactLaw<T> &law) const
  {
    const T in_shear = select(law.ks > T(0.0), square(magnitude<D, T>(shear)) / law.ks, T(0.0));
    const T stiffer = law.stiffening * square(extension);
    return 0.5 * (law.kn * square(extension) * (1.0 + 0.5 * stiffer) + in_shear);
  }
  // The slope of the normal spring's force.
  CARDIAC_INLINE T stiffness(const ContactLaw<T> &law) const
  {
    return law.kn * (1.0 + 3.0 * (law.stiffening * square(extension)));
  }

  CARDIAC_INLINE auto breaks(const ContactLaw<T> &law) const
  {
    return spring > law.tensile_strength || magnitude<D, T>(shear) > law.shear_strength;
  }
};

// The same for the host, in space whatever the dimension.
struct ContactView {
  Vec3 offset, axis_a, axis_b;    // of the cells
  Vec3 arm, normal, force, shear_force;
  double distance, reach, extension, normal_force;
  double energy, stiffness;    // in the springs; the slope of the normal one's force

  template <int D>
  ContactView(const ClumpPair<D, double> &pair, const ContactLaw<double> &law,
              const ContactState<D, double> &state) :
      offset(in_space(pair.offset)),
      axis_a(in_space(pair.frame_a.axis)), axis_b(in_space(pair.frame_b.axis)),
      arm(in_space(state.arm)), normal(in_space(state.normal)), force(in_space(state.force())),
      shear_force(in_space(state.shear_force)), distance(state.distance), reach(state.reach),
      extension(state.extension), normal_force(state.normal_force), energy(state.energy(law)),
      stiffness(state.stiffness(law))
  {
  }
};

}    // namespace Cardiac

#endif
