// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/surface_source.h"

#include "bridge/tissue.h"
#include "create/mesh_filling.h"
#include "domain.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacSurfaceSource::CardiacSurfaceSource(LAMMPS *lmp, CardiacTissue &tissue, CardiacArgs &args,
                                           Part part) :
    name(args.word("the mesh"))
{
  CardiacMeshFilling file(lmp, name);
  if (name != "mesh" && args.peek() == "scale") file.read_keyword(args.word("keyword"), args);
  args.checking([&] {
    tissue.ranks.together([&] {
      if (tissue.ranks.rank() != 0 || (name == "mesh" && !tissue.own_mesh)) return;
      const Anatomy shape = name == "mesh" ? tissue.own_mesh() : file.shape(false);
      found = Surface::of(shape);
      if (shape.is_thick() && part == HOLLOW) found = found.hollow();
    });
  });
  tissue.ranks.broadcast(found.points, 0);
  tissue.ranks.broadcast(found.triangles, 0);
}

const Surface &CardiacSurfaceSource::surface() const
{
  if (!is_known())
    throw Failure("no create_cells before it in this deck has filled one. Name the mesh's file");
  return found;
}

std::vector<Rod> LAMMPS_NS::rods_of_group(CardiacTissue &tissue, int group)
{
  std::vector<Rod> rods;
  for (const Cell &cell : tissue.cells())
    if (cell.groups & group) rods.push_back(Rod::of(cell));
  rods = tissue.ranks.gather(rods);
  if (rods.empty()) throw Failure("the group has no cells");
  std::sort(rods.begin(), rods.end(), [](auto &a, auto &b) { return a.id < b.id; });
  return rods;
}
