// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The arguments of fix platelet/flow.

#ifndef LMP_PLATELET_OPTIONS_H
#define LMP_PLATELET_OPTIONS_H

#include "common/arguments.h"
#include "flow/vtk_file.h"
#include "flow/walls.h"
#include "particle/resistance.h"

namespace LAMMPS_NS {

struct PlateletOptions {
  PlateletOptions(CardiacArgs &args, const CardiacUnits &units);

  std::string network_file, flow_file;
  Platelet::FlowFormat format;
  Platelet::Model model = Platelet::Model::FULL;
  double viscosity;
  std::string end;    // hold, loop or error; empty if the deck has not said
  bool recycle = false, delete_outside = false, extrapolate = false;

  // Nothing if the velocity decides.
  std::optional<std::array<bool, Platelet::FACES>> open_faces;
  std::string open_region;

 private:
  void read_openings(CardiacArgs &args);
};

}    // namespace LAMMPS_NS

#endif
