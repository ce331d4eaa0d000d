// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The weights g with which a cell's gradient of any field u is the sum of g (u of a neighbour less
// its own). They come from a least-squares fit: exact for a linear field, and for a quadratic one
// as far as the neighbours can tell its terms apart. Bending needs those.

#ifndef LMP_CARDIAC_GRADIENT_FIT_H
#define LMP_CARDIAC_GRADIENT_FIT_H

#include "material/site.h"

namespace Cardiac {

// The square of the distance between two cells, in their own lengths and widths.
double remoteness(const Site &site, const Nearby &other);

// From 0 if these lie in too few directions for a gradient, to 1 if they lie evenly in all.
double spread_of(const Site &site, const std::vector<Nearby> &stencil);

class GradientFit {
 public:
  GradientFit(const Site &site, const std::vector<Nearby> &stencil);

  // How much each neighbour counts. They add up to 1.
  double share(std::size_t n) const { return shares[n]; }
  // In the cell's frame.
  std::vector<Vec3> weights() const;
  // Turns values at the neighbours into a change of the weights that keeps the fit's exactness.
  void make_correction(Vec3 *values) const;

 private:
  static constexpr int MOST_TERMS = 9;
  using Terms = std::array<double, MOST_TERMS>;
  using Square = std::array<Terms, MOST_TERMS>;

  Terms basis(const Vec3 &offset, const Vec3 &point) const;
  void factorise(Square &moments) const;
  Terms solved(const Square &factor, Terms values) const;

  int rank, terms;
  Vec3 per_size;
  std::vector<double> shares;
  // With moments L L', these are L^-1 times each neighbour's weighted basis, and times the axes.
  std::vector<double> rows;
  std::vector<double> axes;
};

}    // namespace Cardiac

#endif
