// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/network_census.h"

#include "util/union_find.h"

namespace Cardiac {

NetworkCensus::NetworkCensus(const Network &network, const Anatomy &anatomy,
                             const std::vector<Simplex> &lines)
{
  count_tags(network, anatomy);
  UnionFind cells(network.size()), nodes(static_cast<int>(network.carriers.size()));
  for (int n = 0; n < network.size(); ++n)
    for (const auto &other : network.places[n].neighbours)
      cells.join(n, static_cast<int>(other.partner));
  for (int n = 0; n < network.size(); ++n) pieces += cells.root(n) == n ? 1 : 0;

  for (const auto *list : {&anatomy.elements(), &lines})
    for (const Simplex &s : *list)
      for (int n = 1; n < s.count && s.fiber.norm() > 0.0; ++n) {
        nodes.join(s.nodes[0], s.nodes[n]);
        const int a = network.carriers[s.nodes[0]], b = network.carriers[s.nodes[n]];
        if (a >= 0 && b >= 0 && cells.root(a) != cells.root(b)) ++lost;
      }
  const auto part = [&](const MeshPlace &place) {
    return nodes.root(place.node >= 0 ? place.node : anatomy.elements()[place.element].nodes[0]);
  };
  for (int n = 0; n < network.size(); ++n)
    for (const auto &other : network.places[n].neighbours)
      if (other.partner > n && part(network.places[n]) != part(network.places[other.partner]))
        ++invented;
}

void NetworkCensus::count_tags(const Network &network, const Anatomy &anatomy)
{
  const std::vector<Simplex> &elements = anatomy.elements();
  UnionFind cells(network.size()), parts(static_cast<int>(elements.size()));
  for (int n = 0; n < network.size(); ++n)
    for (const auto &other : network.places[n].neighbours)
      if (network.places[other.partner].tag == network.places[n].tag)
        cells.join(n, static_cast<int>(other.partner));
  for (const std::vector<int> &fan : anatomy.around) {
    std::map<int, int> first;
    for (const int n : fan) parts.join(n, first.try_emplace(elements[n].tag, n).first->second);
  }
  for (int n = 0; n < network.size(); ++n) {
    Tag &tag = tags[network.places[n].tag];
    ++tag.cells;
    tag.pieces += cells.root(n) == n ? 1 : 0;
  }
  for (int n = 0; n < static_cast<int>(elements.size()); ++n) {
    Tag &tag = tags[elements[n].tag];
    tag.size += elements[n].size();
    tag.mesh_pieces += parts.root(n) == n ? 1 : 0;
  }
}

}    // namespace Cardiac
