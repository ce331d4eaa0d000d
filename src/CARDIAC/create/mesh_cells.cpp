// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/mesh_cells.h"

#include "tissue/contact_search.h"

namespace Cardiac {

MeshCells::MeshCells(Network given, bool at_nodes, const std::function<bool(const Body &)> &fits) :
    network(std::move(given)), at_nodes(at_nodes), numbers(network.cells.size(), 0)
{
  CellId count = 0;
  for (std::size_t n = 0; n < numbers.size(); ++n)
    if (fits(network.cells[n])) numbers[n] = at_nodes ? network.places[n].node + 1 : ++count;
}

void MeshCells::dress(std::size_t n, Cell &cell) const
{
  MeshPlace place = network.places[n];
  place.number = numbers[n] - 1;
  for (auto &other : place.neighbours) {
    const CellId index = other.partner;
    other.partner = numbers[index] > 0 ? numbers[index] - numbers[n] : 0;
    if (at_nodes && other.partner > 0)
      cell.contacts.push_back(
          nearest_contact(Candidate::of(cell.id, cell.body, 1),
                          Candidate::of(cell.id + other.partner, network.cells[index], 1)));
  }
  for (CellId &other : place.nearby) other = numbers[other] > 0 ? numbers[other] - numbers[n] : 0;
  cell.sort_contacts();
  cell.bonded = at_nodes;
  try {
    place.keep_with(cell);
  } catch (const Failure &) {
    throw Failure("the mesh joins the cell at (", place.anchor.x, ", ", place.anchor.y, ", ",
                  place.anchor.z, ") to ", place.neighbours.size(), " others, which is too many");
  }
}

}    // namespace Cardiac
