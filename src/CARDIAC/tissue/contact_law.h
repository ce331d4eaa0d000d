// The bonded linear contact between two discs (eqs 12-23), and two options that are not in the
// paper.

#ifndef LMP_CARDIAC_CONTACT_LAW_H
#define LMP_CARDIAC_CONTACT_LAW_H

#include "tissue/vec.h"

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

  bool has_options() const { return stiffening > 0.0 || history_free; }
  bool breakable() const { return tensile_strength < HUGE_VAL || shear_strength < HUGE_VAL; }
};

// The same for one pair of cells, whose masses set the dashpots.
template <class T> struct ContactLaw {
  T kn, ks, cn, cs, tensile_strength, shear_strength, stiffening, history_free;
};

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
template <class T> struct MovingClump {
  Vec2<T> position, velocity, step, step_rate;
  T spin, radius, radius_rate;
  Vec2<T> axis{};
};

// What all contacts between the cells a and b share.
template <class T> struct ClumpPair {
  Vec2<T> offset, offset_rate, step_a, step_b, step_rate_a, step_rate_b, axis_a, axis_b;
  T radii, radii_rate, half_excess, mean_spin, rolling;

  CARDIAC_INLINE ClumpPair(const MovingClump<T> &a, const MovingClump<T> &b) :
      offset(b.position - a.position), offset_rate(b.velocity - a.velocity), step_a(a.step),
      step_b(b.step), step_rate_a(a.step_rate), step_rate_b(b.step_rate), axis_a(a.axis),
      axis_b(b.axis), radii(a.radius + b.radius), radii_rate(a.radius_rate + b.radius_rate),
      half_excess(0.5 * (a.radius - b.radius)), mean_spin(0.5 * (a.spin + b.spin)),
      rolling((a.spin - b.spin) * half_excess)
  {
  }
};

// One contact, evaluated. Forces are those on a; the normal points from a to b.
template <class T> struct ContactState {
  Vec2<T> arm;    // from the middle of a to its disc
  Vec2<T> normal;
  T distance;     // between the discs' centres
  T reach;        // from a's disc to the contact point, which is midway between the surfaces
  T extension;    // of the normal spring
  T spring;       // its force
  T shear;        // force of the shear spring
  T normal_force, shear_force;

  // The shear spring is wound on by `dt`; with 0 the contact is only looked at.
  CARDIAC_INLINE ContactState(const ClumpPair<T> &pair, const ContactLaw<T> &law, const T &place_a,
                              const T &place_b, const T &rest_gap, const T &last_shear, double dt) :
      arm(pair.step_a * place_a)
  {
    const Vec2<T> between = pair.offset + pair.step_b * place_b - arm;
    distance = sqrt(between.dot(between));
    normal = between * (1.0 / distance);
    reach = 0.5 * distance + pair.half_excess;
    extension = distance - pair.radii - rest_gap;

    const Vec2<T> parting =
        pair.offset_rate + pair.step_rate_b * place_b - pair.step_rate_a * place_a;
    const T opening = normal.dot(parting) - pair.radii_rate;
    const T sliding = normal.cross(parting) - pair.mean_spin * distance - pair.rolling;
    shear = last_shear + (law.ks * dt) * sliding;
    spring = law.kn * extension;
    normal_force = spring + law.cn * opening;
    shear_force = shear + law.cs * sliding;
  }

  // The rest normals are in the frames of a and of b.
  CARDIAC_INLINE void add_options(const ClumpPair<T> &pair, const ContactLaw<T> &law,
                                  const Vec2<T> &rest_a, const Vec2<T> &rest_b)
  {
    const T stiffer = spring * law.stiffening * square(extension);
    spring += stiffer;
    normal_force += stiffer;
    const T twist = law.ks * (reach * rest_a.cross(normal.seen_from(pair.axis_a)) +
                              (distance - reach) * rest_b.cross(normal.seen_from(pair.axis_b)));
    const T chosen = select(law.history_free > T(0.0), twist, shear);
    shear_force += chosen - shear;
    shear = chosen;
  }

  CARDIAC_INLINE Vec2<T> force() const
  {
    return normal * normal_force + normal.left() * shear_force;
  }
  // On a, about its middle.
  CARDIAC_INLINE T torque() const { return arm.cross(force()) + reach * shear_force; }

  // The work done for a unit more of a cell's spacing. That for a unit of radius is normal_force.
  CARDIAC_INLINE T on_spacing_of_a(const ClumpPair<T> &pair, const T &place) const
  {
    return place * force().dot(pair.axis_a);
  }
  CARDIAC_INLINE T on_spacing_of_b(const ClumpPair<T> &pair, const T &place) const
  {
    return -place * force().dot(pair.axis_b);
  }

  CARDIAC_INLINE auto breaks(const ContactLaw<T> &law) const
  {
    return spring > law.tensile_strength || abs(shear) > law.shear_strength;
  }
};

inline double stored_energy(const ContactState<double> &contact, const ContactLaw<double> &law)
{
  const double in_shear = law.ks > 0.0 ? square(contact.shear) / law.ks : 0.0;
  const double strain = square(contact.extension);
  return 0.5 * (law.kn * strain * (1.0 + 0.5 * law.stiffening * strain) + in_shear);
}

// The slope of the normal spring's force.
inline double normal_stiffness(const ContactState<double> &contact, const ContactLaw<double> &law)
{
  return law.kn * (1.0 + 3.0 * law.stiffening * square(contact.extension));
}

}    // namespace Cardiac

#endif
