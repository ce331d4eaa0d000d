// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The junctions of a tissue, and those of them that a command means.

#ifndef LMP_CARDIAC_JUNCTION_CHOICE_H
#define LMP_CARDIAC_JUNCTION_CHOICE_H

#include "bridge/records.h"
#include "common/arguments.h"
#include "engine/links.h"
#include "util/random.h"

namespace LAMMPS_NS {

// This rank's junctions. Making it and evaluate() are collective.
class CardiacJunctionList : protected Pointers {
 public:
  struct Junction {
    int slot;
    Cardiac::Link link;
    Cardiac::Vec3 middle;    // inside a periodic box
    bool removed;
  };

  CardiacJunctionList(LAMMPS *lmp, CardiacRecords &records);

  // An atom-style or equal-style variable, for each junction.
  std::vector<double> evaluate(const std::string &variable) const;
  // Its own stream of a seed, whatever rank has it. Each use has another.
  Cardiac::Random dice(const Junction &junction, std::uint64_t seed, int use) const;
  std::string name(const Junction &junction) const;

  const Cardiac::CellMap map;
  Cardiac::Memory host;
  const Cardiac::Links links;
  // Those of a cell are together, in the order of compute cardiac/local.
  std::vector<Junction> all;

 private:
  CardiacRecords &records;
};

class CardiacJunctionChoice {
 public:
  static const Cardiac::Words KEYWORDS;

  explicit CardiacJunctionChoice(CardiacArgs &args) : group(args.group_bit()), with(group) {}
  void read_keyword(const std::string &keyword, CardiacArgs &args);
  // Collective: for each of the list, whether it is meant.
  std::vector<bool> among(const CardiacJunctionList &list) const;

 private:
  int group, with;
  class Region *region = nullptr;
  std::optional<bool> end_to_end;
  std::optional<std::string> condition, share_variable;
  double share = 1.0;
  bigint seed = 0;
};

}    // namespace LAMMPS_NS

#endif
