// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "material/gradient_fit.h"

#include <numeric>

namespace Cardiac {
namespace {

// Holds the quadratic terms back, where the neighbours say little of them.
constexpr double RIDGE = 0.01, LEAST_RIDGE = 1e-4;

Vec3 inverse_sizes(const Clump &shape)
{
  return {1.0 / shape.length(), 0.5 / shape.radius, 0.5 / shape.radius};
}

Vec3 scaled(const Vec3 &v, const Vec3 &by)
{
  return {v.x * by.x, v.y * by.y, v.z * by.z};
}

}    // namespace

double remoteness(const Site &site, const Nearby &other)
{
  const Clump &a = site.shape, &b = other.site->shape;
  const double along = 0.5 * (square(site.frame.f.dot(other.offset)) +
                              square(other.site->frame.f.dot(other.offset)));
  return along / square(0.5 * (a.length() + b.length())) +
         (other.offset.dot(other.offset) - along) / square(a.radius + b.radius);
}

double spread_of(const Site &site, const std::vector<Nearby> &stencil)
{
  Matrix spread;
  for (const Nearby &other : stencil) {
    Vec3 way = scaled(site.to_frame(other.offset), inverse_sizes(site.shape));
    if (site.rank() == 2) way.z = 0.0;
    spread = spread + Matrix::outer(way, way) * (1.0 / max(way.dot(way), 0.25));
  }
  const double mean = (spread.f.x + spread.s.y + spread.n.z) / site.rank();
  if (site.rank() == 2) spread.n.z = mean;
  return mean > 0.0 ? spread.determinant() / cube(mean) : 0.0;
}

GradientFit::Terms GradientFit::basis(const Vec3 &offset, const Vec3 &point) const
{
  const Vec3 at = scaled(offset, per_size), from = scaled(point, per_size);
  Terms values{};
  int next = rank;
  for (int a = 0; a < rank; ++a) {
    values[a] = at[a];
    // These are 0 at the cell's middle, and level at the point.
    for (int b = 0; b <= a; ++b)
      values[next++] = (a == b ? 0.5 : 1.0) * (at[a] * at[b] - at[a] * from[b] - at[b] * from[a]);
  }
  return values;
}

// Cholesky's method, on the lower triangle.
void GradientFit::factorise(Square &moments) const
{
  for (int a = 0; a < terms; ++a)
    for (int b = 0; b <= a; ++b) {
      for (int k = 0; k < b; ++k) moments[a][b] -= moments[a][k] * moments[b][k];
      moments[a][b] = a == b ? sqrt(moments[a][a]) : moments[a][b] / moments[b][b];
    }
}

GradientFit::Terms GradientFit::solved(const Square &factor, Terms values) const
{
  for (int a = 0; a < terms; ++a) {
    for (int k = 0; k < a; ++k) values[a] -= factor[a][k] * values[k];
    values[a] /= factor[a][a];
  }
  return values;
}

GradientFit::GradientFit(const Site &site, const std::vector<Nearby> &stencil) :
    rank(site.rank()), terms(rank * (rank + 3) / 2), per_size(inverse_sizes(site.shape))
{
  shares.reserve(stencil.size());
  for (const Nearby &other : stencil)
    shares.push_back(other.site->volume / square(0.5 + remoteness(site, other)));
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double &share : shares) share /= total;

  Square moments{};
  std::vector<Terms> bases(stencil.size());
  for (std::size_t n = 0; n < stencil.size(); ++n) {
    bases[n] = basis(site.to_frame(stencil[n].offset), site.point);
    for (int a = 0; a < terms; ++a)
      for (int b = 0; b <= a; ++b) moments[a][b] += shares[n] * bases[n][a] * bases[n][b];
  }
  // A field bends more over a cell's length than over its width.
  const Vec3 slenderness = per_size * (1.0 / per_size.y);
  for (int a = 0, term = rank; a < rank; ++a)
    for (int b = 0; b <= a; ++b, ++term)
      moments[term][term] += max(RIDGE * slenderness[a] * slenderness[b], LEAST_RIDGE);
  factorise(moments);

  rows.reserve(stencil.size() * terms);
  for (std::size_t n = 0; n < stencil.size(); ++n) {
    const Terms row = solved(moments, bases[n]);
    for (int a = 0; a < terms; ++a) rows.push_back(shares[n] * row[a]);
  }
  for (int a = 0; a < rank; ++a) {
    Terms axis{};
    axis[a] = per_size[a];
    axis = solved(moments, axis);
    axes.insert(axes.end(), axis.begin(), axis.begin() + terms);
  }
}

std::vector<Vec3> GradientFit::weights() const
{
  std::vector<Vec3> found(shares.size());
  for (std::size_t n = 0; n < found.size(); ++n)
    for (int a = 0; a < rank; ++a)
      for (int k = 0; k < terms; ++k) found[n][a] += rows[n * terms + k] * axes[a * terms + k];
  return found;
}

// The weighted residual of the values' own fit.
void GradientFit::make_correction(Vec3 *values) const
{
  std::array<Vec3, MOST_TERMS> fitted{};
  for (std::size_t n = 0; n < shares.size(); ++n)
    for (int k = 0; k < terms; ++k) fitted[k] += values[n] * rows[n * terms + k];
  for (std::size_t n = 0; n < shares.size(); ++n) {
    Vec3 left = values[n] * shares[n];
    for (int k = 0; k < terms; ++k) left = left - fitted[k] * rows[n * terms + k];
    values[n] = left;
  }
}

}    // namespace Cardiac
