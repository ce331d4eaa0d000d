// The bonded linear contact between two discs (eqs 12-23).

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

  bool breakable() const { return tensile_strength < HUGE_VAL || shear_strength < HUGE_VAL; }
};

// The same for one pair of cells, whose masses set the dashpots.
template <class T> struct ContactLaw {
  T kn, ks, cn, cs, tensile_strength, shear_strength;
};

inline ContactLaw<double> contact_law(const ContactCoefficients &c, double mass_a, double mass_b)
{
  const double reduced = mass_a * mass_b / (mass_a + mass_b);    // eq 22
  return {c.kn,
          c.ks,
          2.0 * c.beta_n * sqrt(reduced * c.kn),
          2.0 * c.beta_s * sqrt(reduced * c.ks),
          c.tensile_strength,
          c.shear_strength};
}

// A cell as its contacts see it. The disc at `place` is at position + place * step.
template <class T> struct MovingClump {
  Vec2<T> position, velocity, step, step_rate;
  T spin, radius, radius_rate;
};

// What all contacts between the cells a and b share.
template <class T> struct ClumpPair {
  Vec2<T> offset, offset_rate, step_a, step_b, step_rate_a, step_rate_b;
  T radii, radii_rate, half_excess, mean_spin, rolling;

  CARDIAC_INLINE ClumpPair(const MovingClump<T> &a, const MovingClump<T> &b) :
      offset(b.position - a.position), offset_rate(b.velocity - a.velocity), step_a(a.step),
      step_b(b.step), step_rate_a(a.step_rate), step_rate_b(b.step_rate),
      radii(a.radius + b.radius), radii_rate(a.radius_rate + b.radius_rate),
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
    normal_force = law.kn * extension + law.cn * opening;
    shear_force = shear + law.cs * sliding;
  }

  CARDIAC_INLINE Vec2<T> force() const
  {
    return normal * normal_force + normal.left() * shear_force;
  }
  // On a, about its middle.
  CARDIAC_INLINE T torque() const { return arm.cross(force()) + reach * shear_force; }

  CARDIAC_INLINE auto breaks(const ContactLaw<T> &law) const
  {
    return law.kn * extension > law.tensile_strength || abs(shear) > law.shear_strength;
  }
};

inline double stored_energy(const ContactState<double> &contact, const ContactLaw<double> &law)
{
  const double in_shear = law.ks > 0.0 ? square(contact.shear) / law.ks : 0.0;
  return 0.5 * (law.kn * square(contact.extension) + in_shear);
}

}    // namespace Cardiac

#endif
