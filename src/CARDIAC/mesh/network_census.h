// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Compares the pieces that a mesh's cells form with its own.

#ifndef LMP_CARDIAC_NETWORK_CENSUS_H
#define LMP_CARDIAC_NETWORK_CENSUS_H

#include "mesh/network.h"

#include <map>

namespace Cardiac {

struct NetworkCensus {
  struct Tag {
    double size = 0.0;
    int cells = 0, pieces = 0, mesh_pieces = 0;
  };
  std::map<int, Tag> tags;
  int pieces = 0;
  int lost = 0;        // edges and lines whose two ends' cells have no path between them
  int invented = 0;    // links between cells of parts that the mesh keeps apart

  NetworkCensus(const Network &network, const Anatomy &anatomy, const std::vector<Simplex> &lines);

 private:
  void count_tags(const Network &network, const Anatomy &anatomy);
};

}    // namespace Cardiac

#endif
