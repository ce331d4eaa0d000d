// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/mesh_report.h"

#include "comm.h"
#include "common/arguments.h"
#include "error.h"
#include "mesh/network_census.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

void CardiacMeshReport::warn_of_cuts(const Mesh &mesh) const
{
  if (comm->me != 0) return;
  const std::vector<int> twins = mesh.twins();
  std::vector<int> used(twins.size(), -1), corners(twins.size(), 0);
  std::vector<bool> split(twins.size());
  for (const Simplex &s : mesh.simplices)
    for (int n = 0; n < s.count && s.fiber.norm() > 0.0; ++n) {
      const int node = s.nodes[n], before = std::exchange(used[twins[node]], node);
      if (before >= 0 && before != node) split[twins[node]] = true;
      corners[node] = std::max(corners[node], s.count);
    }
  if (const auto count = std::count(split.begin(), split.end(), true); count > 0)
    error->warning(FLERR,
                   "{} has several nodes at each of {} places, and is cut there. Say weld yes to "
                   "join them, or weld no if that is meant",
                   name, count);
  if (const auto count = std::count(corners.begin(), corners.end(), 3);
      count > 0 && std::count(corners.begin(), corners.end(), 4) > 0)
    error->warning(FLERR,
                   "{} is a volume, so {} nodes that only its surface elements have get no cells, "
                   "and their links are lost",
                   name, count);
}

void CardiacMeshReport::say_size(const Anatomy &anatomy, double density) const
{
  if (comm->me != 0) return;
  utils::logmesg(lmp, "Mesh {}: {} {}; packing density {:.3f} of its {}, {:.6g}\n", name,
                 anatomy.elements().size(), anatomy.is_thick() ? "tetrahedra" : "triangles",
                 density, anatomy.is_thick() ? "volume" : "area", anatomy.size());
  if (anatomy.fiberless > 0)
    utils::logmesg(lmp,
                   "  {} more are left empty, for their tag or for want of a fibre along them\n",
                   anatomy.fiberless);
}

void CardiacMeshReport::say_pieces(const Network &network, const Anatomy &anatomy,
                                   const std::vector<Simplex> &lines) const
{
  constexpr int MOST_TAGS = 100;
  if (comm->me != 0) return;
  const NetworkCensus census(network, anatomy, lines);
  const int power = anatomy.is_thick() ? 3 : 2;
  const double cm = std::pow(1e4 * CardiacUnits(lmp, "create_cells").um, power);
  std::string text = fmt::format("  {:>8} {:>9} {:>9}{} {:>7} {:>12}\n", "Tag", "Cells", "Per cm",
                                 power, "Pieces", "In the mesh");
  int listed = 0;
  for (const auto &[tag, own] : census.tags)
    if (listed++ < MOST_TAGS)
      text += fmt::format("  {:8} {:9} {:10.0f} {:7} {:12}\n", tag, own.cells,
                          own.size > 0.0 ? own.cells * cm / own.size : 0.0, own.pieces,
                          own.mesh_pieces);
  if (listed > MOST_TAGS) text += fmt::format("  and {} more tags\n", listed - MOST_TAGS);
  utils::logmesg(lmp, "{}  {} piece(s) in all; {} links lost, {} invented\n", text, census.pieces,
                 census.lost, census.invented);
  if (census.lost + census.invented > 0)
    error->warning(FLERR, "The cells of {} have lost {} of its links, and invented {}", name,
                   census.lost, census.invented);
  for (const auto &[tag, own] : census.tags)
    if (own.cells == 0 && listed <= MOST_TAGS)
      error->warning(FLERR, "Tag {} of {} has no cell. Smaller cells would keep it", tag, name);
}
