// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Names for the styles' headers, which LAMMPS's own files include and which so stay light.

#ifndef LMP_CARDIAC_FORWARD_H
#define LMP_CARDIAC_FORWARD_H

#include <string>
#include <vector>

namespace Cardiac {

class Backend;
class Engine;
struct Cell;
struct Plan;
using FixKey = double;
using Words = std::vector<std::string>;

}    // namespace Cardiac

namespace LAMMPS_NS {

class CardiacArgs;
class CardiacCellValue;
class CardiacStepper;
class CardiacTissue;

}    // namespace LAMMPS_NS

#endif
