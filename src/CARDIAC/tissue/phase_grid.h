// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Finds phase singularities: the points at which two signals are both zero. Cells are averaged in
// square bins, and the signals are linear on the triangles between the bins' centroids.

#ifndef LMP_CARDIAC_PHASE_GRID_H
#define LMP_CARDIAC_PHASE_GRID_H

#include "tissue/vec.h"

#include <array>
#include <vector>

namespace Cardiac {

struct Tip {
  Vec3 position;
  int charge;    // 1 if the wave turns counter-clockwise about it, else -1
};

class PhaseGrid {
 public:
  // Throws a Failure if there would be too many bins.
  PhaseGrid(const Bounds &bounds, double spacing);

  // A cell is binned by where it rests, so that it stays in its bin as the tissue moves.
  void add(const Vec3 &rest, const Vec3 &position, double now, double before);
  // To be added up over the ranks.
  std::vector<double> &sums() { return bins; }

  std::vector<Tip> tips() const;

 private:
  enum Sum { COUNT, X, Y, NOW, BEFORE, SUMS };
  void search(const std::array<int, 3> &corners, std::vector<Tip> &found) const;

  Vec3 corner;
  double spacing;
  int columns, rows;
  std::vector<double> bins;
};

}    // namespace Cardiac

#endif
