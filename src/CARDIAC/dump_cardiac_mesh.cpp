// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "dump_cardiac_mesh.h"

#include "bridge/tissue.h"
#include "common/shared_file.h"
#include "create/surface_source.h"
#include "engine/material/continuum.h"
#include "engine/material/layout.h"
#include "engine/measures/readout.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

DumpCardiacMesh::DumpCardiacMesh(LAMMPS *lmp, int narg, char **arg) :
    Dump(lmp, narg, arg), who(fmt::format("Dump {} ({})", style, id))
{
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  CardiacArgs args(lmp, who, narg, arg, 5);
  if (!multifile || multiproc || !utils::strmatch(filename, "\\.vtk$"))
    args.fail("its file name must have a * for the step, no %, and the ending .vtk");
  source = std::make_unique<CardiacSurfaceSource>(lmp, tissue, args, CardiacSurfaceSource::WHOLE);
  if (!source->is_known())
    reporting(error, FLERR, who + ", its surface 'mesh'", [&] { source->surface(); });
  while (args.more()) names.push_back(args.word("the name of a quantity"));
}

DumpCardiacMesh::~DumpCardiacMesh() = default;

void DumpCardiacMesh::find_carriers(CardiacTissue &tissue)
{
  const double now = rest_signature(tissue.ranks, tissue.cells(), groupbit, false);
  if (now == signature) return;
  const std::vector<Rod> rods = rods_of_group(tissue, groupbit);
  carriers.clear();
  try {
    for (const int rod : Embedding(source->surface(), rods).rods) carriers.push_back(rods[rod].id);
  } catch (const Failure &failure) {
    throw Failure("its surface '", source->name, "': ", failure.what());
  }
  signature = now;
}

// A point's position, then the quantities of its cell.
std::vector<double> DumpCardiacMesh::rows_of_points(CardiacTissue &tissue) const
{
  Engine &engine = tissue.engine();
  Continuum &material = *engine.find<Continuum>();
  const std::vector<double> values =
      names.empty() ? std::vector<double>() : read_out(engine, names);
  const CellMap &map = engine.records(Aspect::POSITIONS);
  const std::size_t width = 3 + names.size();
  std::vector<double> rows(width * carriers.size(), 0.0);
  for (std::size_t n = 0; n < carriers.size(); ++n) {
    const int slot = map.find(carriers[n]);
    if (slot < 0 || slot >= map.own_slots()) continue;
    const Cell &cell = *map.cell(slot);
    const Vec3 offset = source->surface().points[n] - cell.rest_position;
    (cell.body.position + material.local(slot).from_rest * offset).copy_to(&rows[width * n]);
    std::copy_n(values.data() + slot * names.size(), names.size(), rows.data() + width * n + 3);
  }
  tissue.ranks.reduce(rows.data(), static_cast<int>(rows.size()), MPI_SUM);
  return rows;
}

// VTK's legacy format, which needs no library.
std::string DumpCardiacMesh::text_of(const std::vector<double> &rows, double time) const
{
  const std::vector<Surface::Triangle> &triangles = source->surface().triangles;
  const std::size_t width = 3 + names.size(), points = carriers.size();
  std::string text =
      fmt::format("# vtk DataFile Version 3.0\nCARDIAC mesh\nASCII\nDATASET POLYDATA\n"
                  "FIELD FieldData 1\nTimeValue 1 1 double\n{}\nPOINTS {} double\n",
                  time, points);
  for (std::size_t at = 0; at < rows.size(); at += width)
    text += fmt::format("{:.8g} {:.8g} {:.8g}\n", rows[at], rows[at + 1], rows[at + 2]);
  text += fmt::format("POLYGONS {} {}\n", triangles.size(), 4 * triangles.size());
  for (const auto &[a, b, c] : triangles) text += fmt::format("3 {} {} {}\n", a, b, c);
  if (!names.empty()) text += fmt::format("POINT_DATA {}\nFIELD cells {}\n", points, names.size());
  for (std::size_t column = 0; column < names.size(); ++column) {
    text += fmt::format("{} 1 {} double\n", names[column], points);
    for (std::size_t at = 3 + column; at < rows.size(); at += width)
      text += fmt::format("{:.6g}\n", rows[at]);
  }
  return text;
}

void DumpCardiacMesh::write()
{
  if (delay_flag && update->ntimestep < delaystep) return;
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  reporting(error, FLERR, who, [&] {
    const Plan &plan = tissue.engine().plan;
    if (!plan.material) throw Failure("it requires pair style cardiac/material, and a run");
    const Words valid = readable_names(plan);
    for (const auto &name : names)
      if (std::find(valid.begin(), valid.end(), name) == valid.end())
        throw Failure(why_unreadable(name, plan));
    find_carriers(tissue);
    const std::vector<double> rows = rows_of_points(tissue);
    write_shared(tissue.ranks, utils::star_subst(filename, update->ntimestep, padflag),
                 me == 0 ? text_of(rows, tissue.now().time) : "", 0, nullptr, "");
  });
}
