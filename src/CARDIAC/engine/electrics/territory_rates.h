// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The rates at which a cell of a mesh is coupled to its neighbours. They are those of finite
// volumes, on its Voronoi territory in the coordinates in which the wave is as fast every way.

#ifndef LMP_CARDIAC_TERRITORY_RATES_H
#define LMP_CARDIAC_TERRITORY_RATES_H

#include "engine/electrics/chain.h"
#include "material/polytope.h"
#include "tissue/mesh_place.h"

namespace Cardiac {

class TerritoryRates {
 public:
  // Sums over cells, from which the factors follow.
  enum Sum {
    CELLS,
    INNER_CELLS,
    MASS,
    ALONG,
    ACROSS,
    HOPS,
    SQUARES,
    FLUXES = SQUARES + 2,
    SUMS = FLUXES + 5
  };
  using Sums = std::array<double, SUMS>;

  // The velocities are for each ms.
  TerritoryRates(const HopLaw &law, double along, double across) :
      law(law), along(along), across(across)
  {
  }

  // Fills the three members below.
  void work_out(const MeshPlace &place);
  double mass = 1.0;    // in mean cells
  // Of each neighbour: the cell's mass times its rate in 1/ms; and the conductance of the tissue
  // between them, for a surface of unit thickness.
  std::vector<double> rates, sources;

  // Then, for a cell that is tied to a layer with these velocities. Tied layers conduct with the
  // mean of their diffusivities. This raises the rates, so that a wave is as fast, over all
  // directions, as the faster layer allows in each.
  void keep_up_with(const MeshPlace &place, double other_along, double other_across);

  void add_to(Sums &sums, const MeshPlace &place);
  // The mean time between cells, in ms.
  static double hop_time(const Sums &sums)
  {
    return sums[MASS] > 0.0 ? sums[HOPS] / (sums[ALONG] + sums[ACROSS]) : 0.0;
  }
  // Half the sum of rate times cost for a mean cell, along the fibres or across, less what the
  // cells' unevenness takes from it. It is 1 at the velocity that is wanted.
  double supply(const Sums &sums, Sum way) const;
  // Given sums, makes the conductances of the tissue add up to these conductivities.
  void fit_sources(const Sums &sums, double sigma_along, double sigma_across);
  // Of a link that is not the mesh's. Two nodes at a seam may coincide.
  double lone_rate(const Vec3 &offset) const
  {
    return 1.0 / law.cost(max(hop(offset).norm(), 0.2));
  }

  // A network lacks some of the links that Voronoi's would have. These two make up for that: the
  // logarithm of a further ratio of the velocities, and a factor on all rates.
  double skew = 0.0, gain = 1.0;
  bool narrow = false;    // the sums take any cell that has neighbours before and behind it

  const HopLaw &law;
  const double along, across;

 private:
  Vec3 hop(const Vec3 &offset) const
  {
    return {offset.x / along, offset.y / across, offset.z / across};
  }
  double cut_out(const MeshPlace &place, int fold, std::vector<double> &found);
  double find_fluxes(const MeshPlace &place);

  std::array<double, 2> source_factors{};
  std::vector<Vec3> hops;
  std::vector<double> fluxes;    // face over distance, for each unit of territory
  Polytope solid;
};

}    // namespace Cardiac

#endif
