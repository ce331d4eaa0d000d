// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The local velocity of a wave, from the times at which it reached a cell and its neighbours.

#ifndef LMP_CARDIAC_WAVE_VELOCITY_H
#define LMP_CARDIAC_WAVE_VELOCITY_H

#include "engine/measures/beats.h"

namespace Cardiac {

constexpr int VELOCITY_COLUMNS = 4;    // speed, then the three components

// Collective: a row for each slot. Neighbours whose times differ by more than `window` are taken to
// be of different beats.
std::vector<double> wave_velocities(Engine &engine, Beats &beats, double window);

}    // namespace Cardiac

#endif
