// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The phase singularities of a tissue in three dimensions, and their tracks.

#ifndef LMP_CARDIAC_ROTORS_H
#define LMP_CARDIAC_ROTORS_H

#include "engine/engine.h"
#include "tissue/phase_loops.h"

namespace Cardiac {

// A voltage less the level, at two samples. NaN where there is none.
struct PhasePoint {
  double now = NAN, before = NAN;
};

// Collective, with the same result on every rank. `phases` has room for every slot.
std::vector<Singularity> singularities_in(Engine &engine, std::vector<PhasePoint> phases);

// The tracks are kept in the FixData of a group's cells: the last that has begun, and the one that
// ends at this cell, times its charge.
constexpr std::size_t TRACK_WORDS = 2;
// Collective.
void follow_tracks(Engine &engine, FixKey key, double reach, std::vector<Singularity> &found);

}    // namespace Cardiac

#endif
