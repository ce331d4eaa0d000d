// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The spectrum of a signal over one window of time, summed sample by sample under a Hann taper.

#ifndef LMP_CARDIAC_SPECTRUM_H
#define LMP_CARDIAC_SPECTRUM_H

#include <vector>

namespace Cardiac {

// Frequencies are in cycles per window.
class Spectrum {
 public:
  struct Peak {
    double frequency = 0.0;
    double share = 0.0;    // of the band's power
  };

  // The band, which begins at 2 or above.
  Spectrum(double lowest, double highest);

  // A signal's sums are this many numbers, which start at 0.
  int size() const { return 1 + 2 * bins; }

  // For the samples at this fraction of the window, each of which stands for `width` of it.
  void set_instant(double fraction, double width);
  void add(double sample, double *sums) const;

  // Nothing if the samples did not cover the window, or no amplitude in the band reaches `least`.
  Peak peak(const double *sums, double least) const;

 private:
  int first, bins;
  std::vector<double> weights;
};

}    // namespace Cardiac

#endif
