// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/spectrum.h"

#include "tissue/vec.h"

#include <algorithm>

namespace Cardiac {

// The sums are the taper's own, then the Fourier coefficients from 0 to one past the band.
Spectrum::Spectrum(double lowest, double highest) :
    first(std::max(2, static_cast<int>(std::round(lowest)))),
    bins(std::max(first, static_cast<int>(std::round(highest))) + 2), weights(size())
{
}

void Spectrum::set_instant(double fraction, double width)
{
  weights[0] = width * (1.0 - std::cos(2.0 * PI * fraction));
  for (int bin = 0; bin < bins; ++bin) {
    weights[1 + 2 * bin] = weights[0] * std::cos(2.0 * PI * bin * fraction);
    weights[2 + 2 * bin] = weights[0] * std::sin(2.0 * PI * bin * fraction);
  }
}

void Spectrum::add(double sample, double *sums) const
{
  sums[0] += weights[0];
  for (int i = 1; i < size(); ++i) sums[i] += sample * weights[i];
}

Spectrum::Peak Spectrum::peak(const double *sums, double least) const
{
  if (sums[0] < 0.99) return {};
  std::vector<double> amplitude(bins);
  for (int bin = 1; bin < bins; ++bin) {
    const double of_mean = bin == 1 ? -0.5 * sums[1] : 0.0;    // the taper spreads it no further
    amplitude[bin] = 2.0 * std::hypot(sums[1 + 2 * bin] - of_mean, sums[2 + 2 * bin]);
  }
  // Three bins hold a tone's power wherever it lies, and give its place exactly.
  const auto power_about = [&](int bin) {
    return square(amplitude[bin - 1]) + square(amplitude[bin]) + square(amplitude[bin + 1]);
  };
  int top = 0;
  double total = square(amplitude[first - 1]) + square(amplitude[bins - 1]);
  for (int bin = first; bin + 1 < bins; ++bin) {
    total += square(amplitude[bin]);
    const bool crest = amplitude[bin] >= max(max(amplitude[bin - 1], amplitude[bin + 1]), least);
    if (crest && (top == 0 || power_about(bin) > power_about(top))) top = bin;
  }
  if (top == 0) return {};
  const double below = amplitude[top - 1], above = amplitude[top + 1];
  return {top + 2.0 * (above - below) / (below + 2.0 * amplitude[top] + above),
          power_about(top) / total};
}

}    // namespace Cardiac
