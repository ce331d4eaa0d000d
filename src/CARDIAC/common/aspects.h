// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What there is to know about a cell or a platelet, as a set of bits.

#ifndef LMP_CARDIAC_ASPECTS_H
#define LMP_CARDIAC_ASPECTS_H

namespace Cardiac {

using Aspects = unsigned;

namespace Aspect {
constexpr Aspects POSITIONS = 1U;    // and sizes
constexpr Aspects VELOCITIES = 2U;
constexpr Aspects FORCES = 4U;       // and their history
constexpr Aspects STATES = 8U;       // of the cell models
constexpr Aspects MEASURES = 16U;    // what fixes have gathered
constexpr Aspects MOTION = POSITIONS | VELOCITIES, ALL = MOTION | FORCES | STATES | MEASURES;
}    // namespace Aspect

}    // namespace Cardiac

#endif
