// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The shape of a cell: equal discs in a row, resized at constant area (eqs 24-26). A solid cell's
// discs are spheres, and it keeps its volume.

#ifndef LMP_CARDIAC_CLUMP_H
#define LMP_CARDIAC_CLUMP_H

#include "tissue/vec.h"

#include <array>

namespace Cardiac {

constexpr int MOST_DISCS = 127;

struct Clump {
  int discs = 1;
  double radius = 0.0;
  double spacing = 0.0;    // between neighbouring centres; 0 for a single disc
  bool solid = false;

  CARDIAC_INLINE static Clump of_length(int discs, double radius, double length, bool solid = false)
  {
    return {discs, radius, discs > 1 ? (length - 2.0 * radius) / (discs - 1) : 0.0, solid};
  }

  // The disc that carries the cell; past the middle if their number is even.
  CARDIAC_INLINE int center_disc() const { return discs / 2; }
  // Where a disc is, in spacings from the middle of the cell.
  CARDIAC_INLINE double place(int disc) const { return disc - 0.5 * (discs - 1); }
  CARDIAC_INLINE double length() const { return (discs - 1) * spacing + 2.0 * radius; }

  // Exact also when three discs overlap, because what second neighbours share lies inside the
  // disc between them.
  CARDIAC_INLINE double area() const
  {
    const double lens = 2.0 * square(radius) * lens_angle() - spacing * half_chord();
    return discs * PI * square(radius) - (discs - 1) * lens;
  }

  CARDIAC_INLINE double volume() const
  {
    return PI * (4.0 / 3.0 * cube(radius) +
                 (discs - 1) * spacing * (square(radius) - square(spacing) / 12.0));
  }
  // What resizing keeps.
  CARDIAC_INLINE double content() const { return solid ? volume() : area(); }

  // The lengths at which discs of this content coincide, and at which they part.
  CARDIAC_INLINE double shortest() const { return diameter_of(content()); }
  CARDIAC_INLINE double longest() const { return discs * diameter_of(content() / discs); }

  // The clump of equal content with another length between those two, by Newton's method.
  CARDIAC_INLINE Clump resized(double new_length) const
  {
    const double target = content(), least = 0.5 * new_length / discs, most = 0.5 * new_length;
    double r = radius * length() / new_length;
    for (int iteration = 0; iteration < 60; ++iteration) {
      const Clump trial = of_length(discs, min(max(r, least), most), new_length, solid);
      r = trial.radius - (trial.content() - target) / trial.slope_at_fixed_length();
      if (abs(r - trial.radius) < 1e-14 * r) break;
    }
    return of_length(discs, r, new_length, solid);
  }

  // Moments of inertia over mass, of the uniform figure that the discs cover: across the cell and,
  // for a solid one, about its axis.
  double gyration() const;
  double axial_gyration() const;

 private:
  CARDIAC_INLINE double diameter_of(double one) const
  {
    return solid ? cbrt(6.0 * one / PI) : 2.0 * sqrt(one / PI);
  }
  // Of the content, in the radius.
  CARDIAC_INLINE double slope_at_fixed_length() const
  {
    if (solid) return 2.0 * PI * (radius * (length() - radius) + 0.25 * square(spacing));
    return 2.0 * discs * PI * radius - 4.0 * (discs - 1) * radius * lens_angle() -
           4.0 * half_chord();
  }
  // Half the angle and half the chord that two neighbours' overlap takes up.
  CARDIAC_INLINE double lens_angle() const { return acos(min(0.5 * spacing / radius, 1.0)); }
  CARDIAC_INLINE double half_chord() const
  {
    return sqrt(max(square(radius) - 0.25 * square(spacing), 0.0));
  }
};

// A clump's two moments, kept from one cell to the next, as most have the same shape.
class Gyrations {
 public:
  const std::array<double, 2> &of(const Clump &shape)
  {
    if (shape.discs != last.discs || shape.radius != last.radius || shape.spacing != last.spacing)
      moments = {shape.gyration(), shape.solid ? shape.axial_gyration() : 0.0};
    last = shape;
    return moments;
  }

 private:
  Clump last;
  std::array<double, 2> moments{};
};

// How spacing and radius change with a clump's length, at constant content.
template <int D, class T> struct Resizing {
  T spacing, radius;

  // The content is of degree D in both, which gives its slope in the radius without an arc cosine.
  CARDIAC_INLINE Resizing(const T &discs, const T &content, const T &r, const T &d)
  {
    const T neck = max(4.0 * square(r) - square(d), T(0.0));    // its width, squared
    const T by_spacing = (discs - 1.0) * (D == 2 ? sqrt(neck) : 0.25 * PI * neck);
    const T by_radius = (double(D) * content - d * by_spacing) / r;
    const T scale = 1.0 / ((discs - 1.0) * by_radius - 2.0 * by_spacing);
    spacing = by_radius * scale;
    radius = -by_spacing * scale;
  }

  // The force on the length, by virtual work, of those on the spacing and on the radius.
  CARDIAC_INLINE T tension(const T &on_spacing, const T &on_radius) const
  {
    return on_spacing * spacing + on_radius * radius;
  }
};

// Clump::resized as a polynomial, for the stretches of an ordinary beat:
// radius / rest radius = 1 + (stretch - 1) q(t), where t runs from -1 to 1 over the fitted range.
struct RadiusFit {
  static constexpr int TERMS = 12;

  double middle = 1.0, per_half_range = 0.0;    // t = (stretch - middle) * per_half_range
  std::array<double, TERMS> q{};

  RadiusFit() = default;
  explicit RadiusFit(const Clump &rest);
};

}    // namespace Cardiac

#endif
