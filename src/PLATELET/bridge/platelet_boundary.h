// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The boundary of a fix's flow in the present box, and the openings that its deck names.

#ifndef LMP_PLATELET_BOUNDARY_H
#define LMP_PLATELET_BOUNDARY_H

#include "bridge/platelet_options.h"
#include "flow/series.h"

namespace LAMMPS_NS {

class PlateletBoundary : protected Pointers {
 public:
  PlateletBoundary(LAMMPS *lmp, const PlateletOptions &options);

  // Collective, before a run. Logs the openings, if they are not those of the last run.
  void survey(const Platelet::Flow &flow, const Platelet::Series &series);

  const std::vector<Platelet::Side> &sides() const { return boundary; }
  const Platelet::NamedOpenings *named() const { return options.open_faces ? &names : nullptr; }

 private:
  void find_sides(const Platelet::Flow &flow);
  void find_region();
  void check_names(const Platelet::Flow &flow) const;

  const PlateletOptions &options;
  Platelet::NamedOpenings names;
  std::vector<Platelet::Side> boundary;
  std::optional<std::vector<double>> periodic_faces;    // for which `boundary` holds
  std::string logged;
};

}    // namespace LAMMPS_NS

#endif
