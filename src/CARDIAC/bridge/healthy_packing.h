// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The shape of a tissue's network of junctions, from which conductances are fitted to velocities.
// It is that of the tissue before scar, tearing or deletion, since those must slow the wave.

#ifndef LMP_CARDIAC_HEALTHY_PACKING_H
#define LMP_CARDIAC_HEALTHY_PACKING_H

#include "bridge/records.h"
#include "engine/links.h"
#include "engine/plan.h"

namespace LAMMPS_NS {

// Over the links of one kind, end to end or side by side.
struct LinkMoments {
  double links = 0.0, along = 0.0, across = 0.0;    // the last two are sums of squared offsets
  double along4 = 0.0;                              // and this of their squares
};

// Sums over `cells` cells; or, with 1, their means. Stored files hold the means, in this order.
struct PackingGeometry {
  LinkMoments end, side;
  double cells = 0.0, length = 0.0;
  double directions = 0.0;    // across the fibre, with neighbours: 1 in a sheet, 2 in a block

  bool of_image = false;    // so that no lattice can be assumed; not stored

  using Numbers = std::array<double, 11>;
  Numbers numbers() const;
  // Of numbers() that have been summed.
  static PackingGeometry mean_of(Numbers sums);
};

// Every function but the static ones is collective.
class HealthyPacking {
 public:
  HealthyPacking(LAMMPS *lmp, CardiacRecords &records, const Cardiac::Plan &plan);

  // The means of the packing that a type belongs to.
  PackingGeometry of(int type);
  double width_of(int type) const { return 2.0 * types[type].radius; }
  // Keeps those with the cells, before any of their bonds is lost.
  void remember();
  static void forget(CardiacRecords &records, int group);
  static Cardiac::FixKey key() { return Cardiac::fix_key("healthy packing"); }

 private:
  struct Type {
    double cells = 0.0, excitable = 0.0, outlined = 0.0;
    double length = 0.0, radius = 0.0;    // means
  };
  // Half a link counts for each of its cells that is a member. An onlooker's half does not.
  enum Standing : char { STRANGER, ONLOOKER, SCAR_MEMBER, MEMBER };

  bool has_velocity(int a, int b) const;
  std::vector<Standing> standings_with(int type) const;
  PackingGeometry measure(const std::vector<Standing> &standings) const;
  PackingGeometry measure_with_scar(int type) const;

  CardiacRecords &records;
  const Cardiac::Plan &plan;
  const Cardiac::CellMap map;
  Cardiac::Memory host;
  const Cardiac::Links links;
  const std::vector<int>
      type_of;    // each slot; 0 for a cell that a mesh joins, as it has a fit of its own
  std::vector<Type> types;
  std::vector<double> touch;    // 1 at [a][b] if cells of those types are bonded
};

}    // namespace LAMMPS_NS

#endif
