// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Fits LAMMPS's settings to platelets, and finds out what the deck's stock styles need.

#ifndef LMP_PLATELET_SETTINGS_H
#define LMP_PLATELET_SETTINGS_H

#include "pointers.h"

#include <vector>

namespace LAMMPS_NS {

class PlateletSettings : protected Pointers {
 public:
  explicit PlateletSettings(LAMMPS *lmp) : Pointers(lmp) {}
  ~PlateletSettings() override { restore(); }

  // In init(): the skin, and bins for neighbors and sorting, unless the user has set them.
  void fit_lengths(double um);
  // Once everything has been initialised.
  void find_styles();

  // Whether a stock style or an output looks at the platelets in the current step.
  bool platelets_read() const;

  // Spares LAMMPS the work that no style needs in this step. It lasts until restore().
  void economise();
  void clear_forces();
  void restore();

  bool pushed = false;         // a stock style may add forces
  bool always_read = false;    // one may look at velocities in every step
  bool neighbors = false;      // a stock style needs every atom on the rank that owns its place

 private:
  std::vector<int> reading_intervals;
  double our_sort_bin = 0.0, our_neighbor_bin = 0.0;
  bool spared_checks = false, spared_clearing = false;
};

}    // namespace LAMMPS_NS

#endif
