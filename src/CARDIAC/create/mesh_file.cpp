// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/mesh_file.h"

#include "mesh/mesh_name.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacMeshFile::CardiacMeshFile(LAMMPS *lmp, std::string name) :
    name(std::move(name)), um(CardiacUnits(lmp, "A mesh").um)
{
}

CardiacMeshFile::CardiacMeshFile(LAMMPS *lmp, CardiacArgs &args) :
    CardiacMeshFile(lmp, args.word("the mesh"))
{
  if (args.peek() != "scale") return;
  args.word("keyword");
  scale = args.positive("the scale");
}

Mesh CardiacMeshFile::read(const FiberSource &fibers, const std::string &field) const
{
  const MeshName::Format format = MeshName(name).format();
  if (format != MeshName::VTK && !(tags + field).empty())
    throw Failure("the keyword ", tags.empty() ? "array" : "tags", " is for VTK files");
  Mesh mesh = format == MeshName::VTK    ? read_vtk(name, fibers, tags, field)
              : format == MeshName::CARP ? read_carp(name, fibers)
                                         : read_tetgen(name, fibers);
  if (mesh.simplices.empty()) throw Failure(name, " has no surface or volume element");
  mesh.scale(scale > 0.0 ? scale : (format == MeshName::CARP ? um : 1.0));
  return mesh;
}

Mesh CardiacMeshFile::share(const Communicator &ranks, const FiberSource &fibers,
                            const std::string &field) const
{
  Mesh mesh;
  ranks.together([&] {
    if (ranks.rank() == 0) mesh = read(fibers, field);
  });
  ranks.broadcast(mesh.points, 0);
  ranks.broadcast(mesh.simplices, 0);
  ranks.broadcast(mesh.lines, 0);
  ranks.broadcast(mesh.field, 0);
  mesh.entries = static_cast<int>(ranks.most(mesh.entries));
  mesh.field_at_points = ranks.any(mesh.field_at_points);
  mesh.in_parts = ranks.any(mesh.in_parts);
  return mesh;
}
