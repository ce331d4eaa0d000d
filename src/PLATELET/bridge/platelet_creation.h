// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The work of create_platelets.

#ifndef LMP_PLATELET_CREATION_H
#define LMP_PLATELET_CREATION_H

#include "particle/swarm.h"
#include "pointers.h"

#include <optional>

namespace LAMMPS_NS {

class CardiacArgs;
class PlateletOwner;
class Region;

class PlateletCreation : protected Pointers {
 public:
  explicit PlateletCreation(LAMMPS *lmp) : Pointers(lmp) {}
  void run(int narg, char **arg);

 private:
  using Position = std::array<double, 3>;

  void create_single(CardiacArgs &args);
  void create_random(CardiacArgs &args);
  void read_keywords(CardiacArgs &args);
  void read_resistance(CardiacArgs &args);
  void make_room(const CardiacArgs &args, bigint count);
  std::array<Position, 2> bounds_of(const Region &region, const CardiacArgs &args) const;
  void add(Position position, bigint number, Cardiac::Random draws);

  PlateletOwner *owner = nullptr;
  int type = 0;
  double um = 1.0;
  bigint highest_tag = 0;
  std::optional<Platelet::Shape> shape;
  std::optional<Platelet::Resistance> resistance;
  std::optional<double> angle;
};

}    // namespace LAMMPS_NS

#endif
