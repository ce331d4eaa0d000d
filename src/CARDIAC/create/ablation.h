// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The work of ablate.

#ifndef LMP_CARDIAC_ABLATION_H
#define LMP_CARDIAC_ABLATION_H

#include "bridge/records.h"
#include "common/arguments.h"
#include "engine/links.h"
#include "util/box_tree.h"

namespace LAMMPS_NS {

class CardiacAblation : protected Pointers {
 public:
  CardiacAblation(LAMMPS *lmp, CardiacArgs &args);
  // Collective. Throws a Cardiac::Failure if it would strike nothing.
  void apply(CardiacRecords &records);

 private:
  void read_path(CardiacArgs &args);
  void lay_on_wall(const Cardiac::CellMap &map, double length);
  std::vector<Cardiac::Vec3> onto_wall(const Cardiac::CellMap &map,
                                       std::vector<Cardiac::Vec3> points) const;
  bool is_hit(const Cardiac::Vec3 &from, const Cardiac::Vec3 &to) const;
  void report(const Cardiac::CellMap &map, const Cardiac::Links &links,
              const std::vector<int> &struck, std::int64_t cut) const;

  const int group;
  const std::string style;
  int tag = 0, type = 0;
  double radius = 0.0;
  std::vector<Cardiac::Vec3> path;
  Cardiac::BoxTree<Cardiac::Bounds> tree;    // of its segments
};

}    // namespace LAMMPS_NS

#endif
