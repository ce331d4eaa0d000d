// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Where fibrosis strikes. Every choice follows from the seed and from the cell alone, so it is the
// same on any number of ranks.

#ifndef LMP_CARDIAC_FIBROSIS_H
#define LMP_CARDIAC_FIBROSIS_H

#include "tissue/cell.h"

namespace Cardiac {

// A score for each cell, or pair of cells; those with the lowest are struck.
double diffuse_score(const Cell &cell, std::uint64_t seed);

// The same for all pairs along one septum: a stretch of `length` of the seam between two fibres.
double septum_score(const Cell &cell, const Vec3 &neighbour, double length, std::uint64_t seed);

// A Gaussian random field whose correlation is exp(-r^2 / 2), with r in units of `lengths`.
class PatchField {
 public:
  PatchField(const Vec3 &lengths, const Vec3 &period, std::uint64_t seed);
  double at(const Vec3 &point) const;

 private:
  struct Wave {
    Vec3 number;
    double phase;
  };
  std::vector<Wave> waves;
};

// A new cell at the flank of another.
struct FlankCell {
  CellId beside;
  Vec3 position, axis, side;
};

// Adds `mean` cells of a shape, rounded up or down at random. Throws a Failure if they cannot fit.
void add_flank_cells(const Cell &beside, const Body &flank, double mean, std::uint64_t seed,
                     std::vector<FlankCell> &added);

}    // namespace Cardiac

#endif
